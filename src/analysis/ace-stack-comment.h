/* A stack comment, as people write it. docs/stack.md has the rules. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char *name;
    guint least, most; /* cells: an "f" may be a flag or a float */
    bool vague;        /* its name says nothing of what it is */
} AceStackItem;

/* One alternative. Each side is of AceStackItem, with the top last. */
typedef struct {
    GArray *inputs, *outputs;
} AceStackForm;

typedef struct {
    char *text;           /* "( n -- )", or NULL if it speaks of the return stack alone */
    GArray *forms;        /* of AceStackForm; none if it varies */
    bool varies;          /* by more than it can list */
    bool mentions_return; /* the return stack */
} AceStackComment;

/* @text is UTF-8, with a comment on each line, less its brackets. The first that is not prose is
 * taken. Gives NULL if all are. */
AceStackComment *ace_stack_comment_parse(const char *text);
AceStackComment *ace_stack_comment_ref(AceStackComment *comment);
void ace_stack_comment_unref(AceStackComment *comment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceStackComment, ace_stack_comment_unref)

/* What a body does, to be held against a comment. */
typedef struct {
    int takes, gives;
    bool ends_in_flag; /* so an "f" on top is no float */
    bool uses_floats;  /* so an "x" may be one */
} AceStackUse;

/* A comment may name cells beneath those that the body touches. */
bool ace_stack_comment_allows(const AceStackComment *comment, AceStackUse use);

/* The cells of a side, with every "f" a flag; or with @widest, a float. */
guint ace_stack_items_count(const GArray *items, bool widest);
