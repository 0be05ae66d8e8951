/* The GObject idioms that every part of the window would otherwise spell out. */
#pragma once

#include <glib-object.h>

/* A final type that has nothing to set up. The second has the file's own PREFIX_dispose() or
 * PREFIX_finalize(), as @method says. */
#define ACE_DEFINE_OBJECT(Type, prefix)                                                            \
    G_DEFINE_FINAL_TYPE(Type, prefix, G_TYPE_OBJECT)                                               \
    static void prefix##_class_init(Type##Class *class)                                            \
    {                                                                                              \
    }                                                                                              \
    static void prefix##_init(struct _##Type *self)                                                \
    {                                                                                              \
    }
#define ACE_DEFINE_OBJECT_WITH(Type, prefix, method)                                               \
    G_DEFINE_FINAL_TYPE(Type, prefix, G_TYPE_OBJECT)                                               \
    static void prefix##_##method(GObject *object);                                                \
    static void prefix##_class_init(Type##Class *class)                                            \
    {                                                                                              \
        G_OBJECT_CLASS(class)->method = prefix##_##method;                                         \
    }                                                                                              \
    static void prefix##_init(struct _##Type *self)                                                \
    {                                                                                              \
    }

/* A signal that gives nothing back. After its name come the number and types of its arguments. */
#define ace_signal_new(class, name, ...)                                                           \
    g_signal_new(name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,           \
                 G_TYPE_NONE, __VA_ARGS__)

/* Calls @handler with @self as its first argument, until @self is disposed of. */
#define ace_connect(source, signal, handler, self)                                                 \
    g_signal_connect_object(source, signal, G_CALLBACK(handler), self, G_CONNECT_SWAPPED)
