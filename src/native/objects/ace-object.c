#include "native/objects/ace-object.h"

typedef struct {
    const AceObject *object;
    AceShiftFunc shift;
    gconstpointer data;
} Scope;

static void
object_clear(gpointer data)
{
    AceObject *object = data;

    ace_code_unref(object->code);
    g_hash_table_unref(object->externals);
}

GArray *
ace_objects_new(void)
{
    GArray *objects = g_array_new(FALSE, FALSE, sizeof(AceObject));

    g_array_set_clear_func(objects, object_clear);
    return objects;
}

static int
move(const Scope *scope, int value, guint16 code_field)
{
    int shift = code_field ? scope->shift(scope->data, code_field) : 0;

    return shift == ACE_LEFT_OUT ? value : value + shift;
}

static bool
resolve(gpointer data, const char *name, int *value)
{
    const Scope *scope = data;
    const AceExternal *external = g_hash_table_lookup(scope->object->externals, name);

    if (external)
        *value = move(scope, external->value, external->code_field);
    return external != NULL;
}

AceAssembled *
ace_object_assemble(const AceObject *object, AceShiftFunc shift, gconstpointer data)
{
    Scope scope = {object, shift, data};

    return ace_code_assemble(
        object->code, object->code_field ? move(&scope, object->origin, object->code_field) : 0,
        resolve, &scope);
}

bool
ace_assembled_is_in(const AceAssembled *assembled, const AceMachine *machine)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(assembled->bytes, &size);
    bool there = !assembled->failed && size > 0 && assembled->origin + size <= ACE_Z80_ADDRESSES;

    for (guint i = 0; there && i < assembled->lines->len; i++) {
        const AceCodeLine *line = &g_array_index(assembled->lines, AceCodeLine, i);
        guint offset = line->address - assembled->origin;

        there = offset < size && (!line->is_instruction ||
                                  ace_machine_peek(machine, line->address) == bytes[offset]);
    }
    return there;
}
