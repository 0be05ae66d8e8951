/* JSON as jsonrpc-glib has it: an object is an a{sv}, and an array is an av.
 *
 * What is made here is floating, and sinks the values that it is given. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* The codes of an error in this domain are the protocol's. */
#define LSP_ERROR (lsp_error_quark())
GQuark lsp_error_quark(void);

typedef enum {
    LSP_ERROR_PARSE = -32700,
    LSP_ERROR_INVALID_REQUEST = -32600,
    LSP_ERROR_METHOD_NOT_FOUND = -32601,
    LSP_ERROR_INVALID_PARAMS = -32602,
    LSP_ERROR_NOT_INITIALIZED = -32002,
    LSP_ERROR_CANCELLED = -32800,
    LSP_ERROR_CONTENT_MODIFIED = -32801,
    LSP_ERROR_REQUEST_FAILED = -32803,
} LspError;

/* Keys and values in turn. A key whose value is NULL is left out. */
#define lsp_object(...) lsp_object_of((const gconstpointer[]){__VA_ARGS__, NULL})
GVariant *lsp_object_of(const gconstpointer *fields);

/* An array is gathered in a list, which the second of these frees. */
GPtrArray *lsp_list_new(void);
GVariant *lsp_list_end(GPtrArray *list);
GVariant *lsp_list_of(GVariant *only);

/* @text may be any bytes. NULL gives NULL. */
GVariant *lsp_string(const char *text);
GVariant *lsp_number(gint64 number);
GVariant *lsp_true(void);
GVariant *lsp_null(void);

/* Each follows a @path such as "textDocument.uri" from @object, which may be any value or NULL. It
 * gives NULL or false if there is nothing of that type there. @type may be NULL, for any. */
GVariant *lsp_find(GVariant *object, const char *path, const char *type);
char *lsp_find_string(GVariant *object, const char *path);
bool lsp_find_number(GVariant *object, const char *path, gint64 *number);
bool lsp_find_true(GVariant *object, const char *path);

/* The items of the array at @path, or none. */
GPtrArray *lsp_find_items(GVariant *object, const char *path);

/* Says that a message lacks @path, and gives FALSE. */
gboolean lsp_fail_for_lack(const char *path, GError **error);
