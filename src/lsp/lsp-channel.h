/* Messages to and from the client, through the main loop. Neither side can block the other. */
#pragma once

#include "lsp/lsp-json.h"

typedef struct LspChannel LspChannel;

/* Messages that cannot be read are answered here, and not passed on. */
typedef void (*LspReceiveFunc)(gpointer data, GVariant *message);

/* @stream must outlive it. */
LspChannel *lsp_channel_new(GIOStream *stream, LspReceiveFunc receive, gpointer data);
void lsp_channel_free(LspChannel *channel);

/* Runs the main loop until the input ends or the second is called, and all has been written. */
void lsp_channel_run(LspChannel *channel);
void lsp_channel_stop(LspChannel *channel);

/* Each sinks its values. A NULL @id or @result is null. The reply to a call is not awaited. */
void lsp_channel_reply(LspChannel *channel, GVariant *id, GVariant *result);
void lsp_channel_refuse(LspChannel *channel, GVariant *id, int code, const char *message);
void lsp_channel_notify(LspChannel *channel, const char *method, GVariant *params);
void lsp_channel_call(LspChannel *channel, const char *method);

/* A warning for the client's log. */
void lsp_channel_log(LspChannel *channel, const char *message);
