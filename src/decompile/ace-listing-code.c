/* Machine code as assembly, by recursive traversal: the bytes that can be reached from its start
 * are written as instructions, and the rest as data. An instruction that would assemble to other
 * bytes is written as data too, so the listing always builds the same code. */
#include "decompile/ace-listing.h"

#include "asm/ace-assembler.h"
#include "dictionary/ace-code-walk.h"
#include "dictionary/ace-rom-names.h"

#define MARGIN 8
#define BYTES_IN_LINE 8U

enum {
    STARTS = 1, /* an instruction */
    WITHIN = 2,
    LABELLED = 4,
};

typedef struct {
    AceListing *listing;
    const AceMachine *machine;
    guint start, end;
    guint8 *marks; /* from the start */
} Block;

static bool
holds(const Block *block, int address)
{
    return address >= (int) block->start && address < (int) block->end;
}

/* Tracing */

/* Some instructions have two forms, and an assembler makes only one. */
static bool
assembles_alike(guint address, const AceInstruction *instruction)
{
    g_autofree char *spelt = ace_disassemble(instruction);
    g_autofree char *text = g_strconcat(" ", spelt, NULL);
    g_autoptr(AceAssembly) assembly =
        ace_assemble(text, &(AceAsmOptions){.file = "", .origin = address});
    g_autoptr(GBytes) bytes = g_bytes_new(instruction->bytes, instruction->form.length);

    return !assembly->failed && g_bytes_equal(assembly->bytes, bytes);
}

static bool
claim(const Block *block, guint address, guint end)
{
    if (end <= address || end > block->end)
        return false;
    for (guint at = address; at < end; at++) {
        if (block->marks[at - block->start] & (STARTS | WITHIN))
            return false;
    }
    for (guint at = address; at < end; at++)
        block->marks[at - block->start] |= at == address ? STARTS : WITHIN;
    return true;
}

static void
trace(const Block *block)
{
    g_auto(AceCodeWalk) walk;
    AceCodePlace place;

    ace_code_walk_init(&walk, block->start);
    while (ace_code_walk_next(&walk, &place)) {
        if (!holds(block, place.address))
            continue;

        AceInstruction instruction = ace_instruction_read(block->machine, place.address);
        int named = ace_instruction_word(&instruction);

        if (!claim(block, place.address, instruction.next))
            continue;
        if (holds(block, named))
            block->marks[named - block->start] |= LABELLED;
        ace_code_walk_add(&walk, place, ace_instruction_continuation(&instruction, block->machine));
        ace_code_walk_add(&walk, place, instruction.target);
    }
}

/* Writing */

static char *
name_label(const Block *block, guint address)
{
    guint number = 0;
    guint at = address;

    while (block->marks[at - block->start] & WITHIN)
        at--;
    for (guint before = block->start; before <= at; before++)
        number += (block->marks[before - block->start] & (LABELLED | WITHIN)) == LABELLED;
    return at == address ? g_strdup_printf("L%u", number)
                         : g_strdup_printf("L%u+%u", number, address - at);
}

/* A name that the block has for itself, or that reads as a register, needs its braces. */
static char *
name_word(const AceListing *listing, const AceWord *word, guint address)
{
    bool is_plain = g_regex_match_simple("^[A-Z][A-Z0-9_]{3,}$", word->label, 0, 0) &&
                    !g_regex_match_simple("^(L\\d+|HIGH|EXIST|SIZEOF)$", word->label, 0, 0);
    guint offset = address - word->parameters;

    if (word->kind == ACE_KIND_CONSTANT || ace_word_is_threaded(word) ||
        address < word->parameters || word->start < ACE_USER_WORDS ||
        !ace_listing_reaches(listing, word) || !g_str_is_ascii(word->label) ||
        strpbrk(word->label, "{};\"'\\"))
        return NULL;

    g_autofree char *name =
        g_strconcat(is_plain ? "" : "{", word->label, is_plain ? "" : "}", NULL);
    return offset ? g_strdup_printf("%s+%u", name, offset) : g_steal_pointer(&name);
}

/* Or NULL. A number in the ROM is taken for an address only where it is jumped to. */
static char *
name_address(const Block *block, int address, bool is_target)
{
    const AceListing *listing = block->listing;
    const AceWord *word = ace_dictionary_word_at(listing->dictionary, address);
    const char *predefined = address >= ACE_ROM_SIZE || is_target ? ace_rom_name_of(address) : NULL;
    const AceWord *hider =
        predefined ? ace_listing_resolve(listing, listing->context, predefined) : NULL;

    if (holds(block, address))
        return name_label(block, address);
    if (predefined && (!hider || hider->kind == ACE_KIND_ROM))
        return g_strdup(predefined);
    return word && word->kind != ACE_KIND_ROM ? name_word(listing, word, address) : NULL;
}

static char *
spell(const Block *block, const AceInstruction *instruction)
{
    g_autofree char *text = ace_disassemble(instruction);
    const char *number = strchr(text, '$');
    int address = ace_instruction_word(instruction);
    g_autofree char *name =
        address >= 0 ? name_address(block, address, instruction->target >= 0) : NULL;
    g_autofree char *before = g_ascii_strdown(text, number ? number - text : -1);
    gsize digits = number ? 1 + strspn(number + 1, "0123456789ABCDEF") : 0;
    g_autofree char *after = g_ascii_strdown(number ? number + digits : "", -1);

    return name ? g_strconcat(before, name, after, NULL)
                : g_strdup_printf("%s%.*s%s", before, (int) digits, number ? number : "", after);
}

static char *
spell_data(const Block *block, guint start, guint end)
{
    GString *text = g_string_new("db ");

    for (guint at = start; at < end; at++)
        g_string_append_printf(text, "%s$%02X", at > start ? "," : "",
                               ace_machine_peek(block->machine, at));
    return g_string_free(text, FALSE);
}

/* Gives the address after what it has spelt. */
static guint
spell_line(const Block *block, guint at, char **text)
{
    guint end = at + 1;

    if (block->marks[at - block->start] & STARTS) {
        AceInstruction instruction = ace_instruction_read(block->machine, at);

        *text = assembles_alike(at, &instruction) ? spell(block, &instruction)
                                                  : spell_data(block, at, instruction.next);
        return instruction.next;
    }
    while (end < block->end && block->marks[end - block->start] == 0 &&
           ace_machine_peek(block->machine, end) == ace_machine_peek(block->machine, at))
        end++;
    if (end - at > BYTES_IN_LINE) {
        *text = g_strdup_printf("ds %u,$%02X", end - at, ace_machine_peek(block->machine, at));
        return end;
    }
    while (end < MIN(block->end, at + BYTES_IN_LINE) && block->marks[end - block->start] == 0)
        end++;
    *text = spell_data(block, at, end);
    return end;
}

void
ace_listing_write_code(AceListing *listing, const AceWord *word, bool named)
{
    g_autofree guint8 *marks = g_new0(guint8, word->end - word->parameters);
    Block block = {listing, &listing->dictionary->machine, word->parameters, word->end, marks};

    trace(&block);
    for (guint i = word->end - word->parameters; i-- > 1;) {
        if ((marks[i] & (LABELLED | WITHIN)) == (LABELLED | WITHIN))
            marks[i - 1] |= LABELLED;
    }
    ace_listing_end_line(listing);
    ace_listing_comment(listing, "@code%s%s", named ? " " : "", named ? word->label : "");
    for (guint at = block.start; at < block.end;) {
        g_autofree char *name = marks[at - block.start] & LABELLED ? name_label(&block, at) : NULL;
        g_autofree char *label = g_strconcat(name ? name : "", name ? ":" : "", NULL);
        g_autofree char *text = NULL;

        at = spell_line(&block, at, &text);
        ace_listing_say(listing, "%-*s%s", MARGIN, label, text);
        ace_listing_end_line(listing);
    }
    ace_listing_comment(listing, "@end");
}
