#include "lsp/lsp-channel.h"

#include "lsp/lsp-reader.h"

#include <jsonrpc-glib.h>

#define CHUNK 65536
#define MESSAGE_TYPE_WARNING 2

struct LspChannel {
    GInputStream *input;
    JsonrpcOutputStream *output;
    LspReader *reader;
    LspReceiveFunc receive;
    gpointer data;
    guint unwritten;
    gint64 calls;
    bool has_stopped;
};

LspChannel *
lsp_channel_new(GIOStream *stream, LspReceiveFunc receive, gpointer data)
{
    LspChannel *channel = g_new(LspChannel, 1);

    *channel = (LspChannel){g_io_stream_get_input_stream(stream),
                            jsonrpc_output_stream_new(g_io_stream_get_output_stream(stream)),
                            lsp_reader_new(), receive, .data = data};
    return channel;
}

void
lsp_channel_free(LspChannel *channel)
{
    g_object_unref(channel->output);
    lsp_reader_free(channel->reader);
    g_free(channel);
}

/* Reading */

static bool
take_message(LspChannel *channel)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GVariant) message = lsp_reader_next(channel->reader, &error);

    if (message)
        channel->receive(channel->data, message);
    else if (error)
        lsp_channel_refuse(channel, NULL, error->code, error->message);
    return message || error;
}

static void
on_read(GObject *input, GAsyncResult *result, gpointer data)
{
    LspChannel *channel = data;
    g_autoptr(GBytes) bytes = g_input_stream_read_bytes_finish(channel->input, result, NULL);

    if (bytes && g_bytes_get_size(bytes) > 0)
        lsp_reader_add(channel->reader, bytes);
    else
        channel->has_stopped = true;
    while (!channel->has_stopped && take_message(channel)) {
    }
    if (!channel->has_stopped)
        g_input_stream_read_bytes_async(channel->input, CHUNK, G_PRIORITY_DEFAULT, NULL, on_read,
                                        channel);
}

void
lsp_channel_run(LspChannel *channel)
{
    g_input_stream_read_bytes_async(channel->input, CHUNK, G_PRIORITY_DEFAULT, NULL, on_read,
                                    channel);
    while (!channel->has_stopped || channel->unwritten > 0)
        g_main_context_iteration(NULL, TRUE);
}

void
lsp_channel_stop(LspChannel *channel)
{
    channel->has_stopped = true;
}

/* Writing */

static void
on_written(GObject *output, GAsyncResult *result, gpointer channel)
{
    ((LspChannel *) channel)->unwritten--;
}

static void
post(LspChannel *channel, GVariant *id, const char *method, const char *key, GVariant *value)
{
    g_autoptr(GVariant) message = g_variant_ref_sink(lsp_object(
        "jsonrpc", lsp_string("2.0"), "id", id, "method", lsp_string(method), key, value));

    channel->unwritten++;
    jsonrpc_output_stream_write_message_async(channel->output, message, NULL, on_written, channel);
}

void
lsp_channel_reply(LspChannel *channel, GVariant *id, GVariant *result)
{
    post(channel, id, NULL, "result", result ? result : lsp_null());
}

void
lsp_channel_refuse(LspChannel *channel, GVariant *id, int code, const char *message)
{
    post(channel, id ? id : lsp_null(), NULL, "error",
         lsp_object("code", lsp_number(code), "message", lsp_string(message)));
}

void
lsp_channel_notify(LspChannel *channel, const char *method, GVariant *params)
{
    post(channel, NULL, method, "params", params);
}

void
lsp_channel_call(LspChannel *channel, const char *method)
{
    post(channel, lsp_number(++channel->calls), method, "params", NULL);
}

void
lsp_channel_log(LspChannel *channel, const char *message)
{
    lsp_channel_notify(
        channel, "window/logMessage",
        lsp_object("type", lsp_number(MESSAGE_TYPE_WARNING), "message", lsp_string(message)));
}
