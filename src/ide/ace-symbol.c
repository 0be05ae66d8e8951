#include "ide/ace-symbol.h"

#include "base/ace-charset.h"
#include "base/ace-reference.h"
#include "ide/ace-context.h"
#include "ide/ace-help.h"
#include "names/ace-rename.h"
#include "source/ace-outline.h"

/* A word that a test defines, if @position is in that test; or else one of the program's. */
static const AceDefinition *
find_nearest(const AceSource *source, const char *name, AceLocation position)
{
    const AceDefinition *own =
        ace_outline_definition(ace_source_part_at(source, position), name, position);

    return own ? own : ace_outline_definition(source, name, position);
}

AceSymbol *
ace_symbol_new(const AceRom *rom, AceSource *source, AceLocation position)
{
    AceSymbol *symbol = g_new(AceSymbol, 1);
    char *name = ace_names_read_at(source, position,
                                   ace_context_in_source(source, position) == ACE_SPAN_ASSEMBLY);
    g_autofree char *upper = g_ascii_strup(name, -1);
    const AceDefinition *newest = ace_source_find_definition(source, upper, 0);

    *symbol = (AceSymbol){*rom, source, position, name, .label = ace_charset_to_label(name)};
    if (newest && newest == find_nearest(source, name, position) &&
        !ace_source_find_definition(source, upper, 1) && !ace_reference_find(upper))
        symbol->definition = newest->where;
    return symbol;
}

void
ace_symbol_free(AceSymbol *symbol)
{
    ace_source_free(symbol->source);
    g_free(symbol->name);
    g_free(symbol->label);
    g_free(symbol->new_name);
    g_clear_pointer(&symbol->earlier, ace_check_unref);
    g_clear_pointer(&symbol->uses, g_array_unref);
    g_clear_pointer(&symbol->edits, g_array_unref);
    g_clear_pointer(&symbol->problem, ace_diagnostic_free);
    g_free(symbol);
}

void
ace_symbol_use_check(AceSymbol *symbol, const AceCheck *check)
{
    symbol->earlier = check ? ace_check_ref((AceCheck *) check) : NULL;
}

bool
ace_symbol_is_defined(const AceSymbol *symbol)
{
    return find_nearest(symbol->source, symbol->name, symbol->position);
}

bool
ace_symbol_is_ambiguous(const AceSymbol *symbol)
{
    return symbol->definition.line == 0 && ace_symbol_is_defined(symbol);
}

AceLocation
ace_symbol_find_home(const AceSymbol *symbol)
{
    g_autoptr(AceHelp) help = ace_help_at(symbol->source, symbol->position);

    if (help && help->kind == ACE_HELP_STANDARD) {
        g_autofree char *marked = g_strconcat(ACE_STANDARD_MARK, symbol->name, NULL);
        const AceDefinition *layer = find_nearest(symbol->source, marked, symbol->position);

        if (layer)
            return layer->where;
    }
    return symbol->definition.line == 0 && help && help->kind == ACE_HELP_LIBRARY
               ? help->where
               : symbol->definition;
}

void
ace_symbol_resolve(AceSymbol *symbol, GCancellable *cancellable)
{
    const AceDefinition *nearest = find_nearest(symbol->source, symbol->name, symbol->position);
    g_autoptr(GArray) found = ace_names_find_after(symbol->earlier, &symbol->rom, symbol->source,
                                                   symbol->name, cancellable, NULL);
    const AceOccurrence *here = ace_names_at(found, symbol->position);

    if (nearest && (!here || (here->meaning == ACE_MEANS_NO_WORD && !symbol->new_name)))
        here = ace_names_at(found, nearest->where);

    int meaning = here ? here->meaning : ACE_MEANS_NO_WORD;
    ace_names_keep(found, meaning);
    if (meaning != ACE_MEANS_NO_WORD)
        symbol->uses = g_array_new(FALSE, FALSE, sizeof(AceLocation));

    /* Of the definitions that REDEFINE has joined, the last is the one that runs. */
    for (guint i = 0; symbol->uses && i < found->len; i++) {
        const AceOccurrence *each = &g_array_index(found, AceOccurrence, i);

        if (each->defines)
            symbol->definition = each->where;
        else
            g_array_append_val(symbol->uses, each->where);
    }
    if (symbol->new_name)
        symbol->edits = ace_rename(&symbol->rom, symbol->source, symbol->name, meaning,
                                   symbol->new_name, cancellable, &symbol->problem);
}
