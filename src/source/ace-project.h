/* A project is a main source and what that includes. It has no file of its own. */
#pragma once

#include "source/ace-source.h"

/* The interned names of its files of text, the main one first and then as they are read. */
GPtrArray *ace_project_list_files(const AceSource *source);

/* Whether @file is one of those, by any name. */
bool ace_project_has_file(const AceSource *source, const char *file);

/* The text of one of those, or NULL. */
char *ace_project_get_text(const AceSource *source, const char *file);

/* The paths of the sources in @folder, in order. There are only so many, and none is large. */
GPtrArray *ace_project_list_sources_in(const char *folder);

/* The source at @path, or NULL if it cannot be read. The rest is for ace_source_read_edited(). */
AceSource *ace_project_read(const char *path, GHashTable *unsaved, AceDialect dialect);

/* The one source, beside @path or a folder above, that includes it and that no other includes; or
 * NULL if there is none, or several. */
char *ace_project_find_main(const char *path);
