/* The templates that a new project is made from. Their files are in data/templates/. */
#pragma once

#include <glib.h>

#define ACE_TEMPLATE_MAIN "main.fs" /* the main source of each */

typedef struct {
    const char *name;            /* of its folder, and on the command line */
    const char *title, *summary; /* for gettext */
} AceTemplate;

/* The last has no name. */
const AceTemplate *ace_templates_list(void);

/* The error lists the names that there are. */
const AceTemplate *ace_templates_find(const char *name, GError **error);

/* Whether a project may be made at @folder, which must be missing or empty. An error's message
 * gives the cause, and does not name the folder. */
gboolean ace_templates_check_folder(const char *folder, GError **error);

/* Makes the project, with any folders above it, and gives the path of its main source. It replaces
 * no file, and if it fails it leaves nothing behind. */
char *ace_template_write(const AceTemplate *template, const char *folder, GError **error);
