/* A program as one web page, which holds the player, an Ace with the built-in ROM, and a tape. */
#pragma once

#include "images/ace-export.h"

#define ACE_WEB_PAGE_EXTENSION ".html"

typedef struct {
    const AceSource *source; /* the program, or what stands for the image */
    const AceImage *image;   /* loaded under the built-in ROM, or NULL */
    const char *stem;        /* of the program's file */
    const char *name;        /* on the tape, in the Ace's characters */
    const char *autorun; /* what to start with, in UTF-8, in place of the program's own; or NULL */
    const AceRom *rom;   /* the user's choice, whose letters are taken out of a snapshot */
} AceWebPageRequest;

typedef struct {
    GBytes *html;
    char *remark;  /* a sentence that says how it starts */
    char *warning; /* or NULL */
} AceWebPage;

void ace_web_page_free(AceWebPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceWebPage, ace_web_page_free)

/* Whether @path is named as a page is. */
bool ace_web_page_is_named(const char *path);

/* @session has the built-in ROM, and has been fed the source for this purpose. */
AceFeedPurpose ace_web_page_purpose(const AceWebPageRequest *request);
AceWebPage *ace_web_page_new(const AceWebPageRequest *request, AceSession *session, GError **error);

/* The same, with the feeding. It uses the image's session up, and may be called from any thread. */
AceWebPage *ace_web_page_build(const AceWebPageRequest *request, GError **error);
