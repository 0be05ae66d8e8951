#include "lsp/lsp-json.h"

#include <glib/gi18n.h>

GQuark
lsp_error_quark(void)
{
    return g_quark_from_static_string("lsp-error");
}

/* Making */

GVariant *
lsp_object_of(const gconstpointer *fields)
{
    GVariantBuilder object;

    g_variant_builder_init(&object, G_VARIANT_TYPE_VARDICT);
    for (; fields[0]; fields += 2) {
        if (fields[1])
            g_variant_builder_add(&object, "{sv}", fields[0], fields[1]);
    }
    return g_variant_builder_end(&object);
}

GPtrArray *
lsp_list_new(void)
{
    return g_ptr_array_new();
}

GVariant *
lsp_list_end(GPtrArray *list)
{
    GVariantBuilder array;

    g_variant_builder_init(&array, G_VARIANT_TYPE("av"));
    for (guint i = 0; i < list->len; i++)
        g_variant_builder_add(&array, "v", list->pdata[i]);
    g_ptr_array_unref(list);
    return g_variant_builder_end(&array);
}

GVariant *
lsp_list_of(GVariant *only)
{
    return g_variant_new_array(NULL, &(GVariant *){g_variant_new_variant(only)}, 1);
}

GVariant *
lsp_string(const char *text)
{
    return text ? g_variant_new_take_string(g_utf8_make_valid(text, -1)) : NULL;
}

GVariant *
lsp_number(gint64 number)
{
    return g_variant_new_int64(number);
}

GVariant *
lsp_true(void)
{
    return g_variant_new_boolean(TRUE);
}

GVariant *
lsp_null(void)
{
    return g_variant_new_maybe(G_VARIANT_TYPE_VARIANT, NULL);
}

/* Reading */

GVariant *
lsp_find(GVariant *object, const char *path, const char *type)
{
    g_auto(GStrv) keys = g_strsplit(path, ".", -1);
    g_autoptr(GVariant) value = object ? g_variant_ref(object) : NULL;

    for (char **key = keys; *key && value; key++) {
        g_autoptr(GVariant) outer = value;

        value =
            g_variant_is_of_type(outer, G_VARIANT_TYPE_VARDICT)
                ? g_variant_lookup_value(outer, *key, key[1] ? NULL : (const GVariantType *) type)
                : NULL;
    }
    return g_steal_pointer(&value);
}

char *
lsp_find_string(GVariant *object, const char *path)
{
    g_autoptr(GVariant) value = lsp_find(object, path, "s");

    return value ? g_variant_dup_string(value, NULL) : NULL;
}

bool
lsp_find_number(GVariant *object, const char *path, gint64 *number)
{
    g_autoptr(GVariant) value = lsp_find(object, path, "x");

    if (value)
        *number = g_variant_get_int64(value);
    return value != NULL;
}

bool
lsp_find_true(GVariant *object, const char *path)
{
    g_autoptr(GVariant) value = lsp_find(object, path, "b");

    return value && g_variant_get_boolean(value);
}

GPtrArray *
lsp_find_items(GVariant *object, const char *path)
{
    g_autoptr(GVariant) array = lsp_find(object, path, "av");
    GPtrArray *items = g_ptr_array_new_with_free_func((GDestroyNotify) g_variant_unref);

    for (gsize i = 0; array && i < g_variant_n_children(array); i++) {
        GVariant *item = NULL;

        g_variant_get_child(array, i, "v", &item);
        g_ptr_array_add(items, item);
    }
    return items;
}

gboolean
lsp_fail_for_lack(const char *path, GError **error)
{
    g_set_error(error, LSP_ERROR, LSP_ERROR_INVALID_PARAMS,
                _("the message’s “%s” is missing or wrong"), path);
    return FALSE;
}
