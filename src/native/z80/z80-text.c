#include "native/z80/z80-text.h"

#include "dictionary/ace-contract.h"
#include "native/runtime/ace-routines.h"

#define INDENT "        "
#define COMMENT_COLUMN 32
#define BYTES_IN_LINE 12

/* After "%": r and s are the registers x and y; p is the pair x; a, h and t name the operation x; c
 * is the condition x; b, w and m are a byte, a word and an address. */
static const char *const formats[] = {
    [Z80_LD] = "ld %r,%s",
    [Z80_LD_BYTE] = "ld %r,%b",
    [Z80_LD_WORD] = "ld %p,%w",
    [Z80_FETCH_A] = "ld a,(%m)",
    [Z80_STORE_A] = "ld (%m),a",
    [Z80_FETCH_PAIR] = "ld %p,(%m)",
    [Z80_STORE_PAIR] = "ld (%m),%p",
    [Z80_FETCH_BY] = "ld a,(%p)",
    [Z80_STORE_BY] = "ld (%p),a",
    [Z80_EX_DE_HL] = "ex de,hl",
    [Z80_EX_AF] = "ex af,af'",
    [Z80_ALU] = "%a%s",
    [Z80_ALU_BYTE] = "%a%b",
    [Z80_INC] = "inc %r",
    [Z80_DEC] = "dec %r",
    [Z80_INC_PAIR] = "inc %p",
    [Z80_DEC_PAIR] = "dec %p",
    [Z80_ADD_HL] = "add hl,%p",
    [Z80_ADC_HL] = "adc hl,%p",
    [Z80_EX_SP_HL] = "ex (sp),hl",
    [Z80_PUSH_IY] = "push iy",
    [Z80_SBC_HL] = "sbc hl,%p",
    [Z80_SHIFT] = "%h %s",
    [Z80_TURN] = "%t",
    [Z80_BIT] = "bit %x,%s",
    [Z80_PUSH] = "push %p",
    [Z80_POP] = "pop %p",
    [Z80_IN] = "in a,(c)",
    [Z80_OUT] = "out (c),a",
    [Z80_LDI] = "ldi",
    [Z80_LDIR] = "ldir",
    [Z80_LDDR] = "lddr",
    [Z80_JP] = "jp %c%l",
    [Z80_JR] = "jr %c%l",
    [Z80_DJNZ] = "djnz %l",
    [Z80_RET] = "ret %c",
    [Z80_NEXT] = "jp (iy)",
    [Z80_CALL] = "call %f",
    [Z80_GO_TO] = "jp %f",
    [Z80_ROUTINE] = "call %u",
    [Z80_CODE] = ("call %m\n" INDENT "dw " G_STRINGIFY(ACE_CELL_TO_CODE)),
    [Z80_CODE_BY_IY] =
        ("push iy\n" INDENT "ld iy,$+7\n" INDENT "call %m\n" INDENT "pop af\n" INDENT "pop iy"),
    [Z80_RST] = "rst %n",
    [Z80_ENTER] = ("call " G_STRINGIFY(ACE_ENTRY_NEXT_FAST)),
    [Z80_CELL] = "dw %e",
    [Z80_LITERAL] = ("dw " G_STRINGIFY(ACE_CELL_NUMBER) ",%w"),
    [Z80_STRING] = ("dw " G_STRINGIFY(ACE_CELL_STRING)),
    [Z80_LEAVE] = ("dw " G_STRINGIFY(ACE_CELL_TO_CODE)),
    [Z80_DEAD_END] = NULL,
};

typedef struct {
    const Z80Code *code;
    const Z80Places *places;
    const char *prefix;
    GString *text;
    const char *about; /* the name of a word that this line uses, or NULL */
} Writer;

static guint16
symbol_value(Writer *writer, Z80Byte byte)
{
    const Z80Symbol *symbol =
        &g_array_index(writer->code->symbols, Z80Symbol, (byte - Z80_SYMBOLS) / 2);

    if (symbol->is_string)
        return writer->places->string(writer->places->data, symbol->offset);
    if (!symbol->word)
        return writer->places->cells + symbol->offset;
    writer->about = symbol->word->label;
    return writer->places->code_field(writer->places->data, symbol->word) + 2 + symbol->offset;
}

static guint8
byte_value(Writer *writer, Z80Byte byte)
{
    return byte < Z80_SYMBOLS ? byte : symbol_value(writer, byte) >> (byte % 2 * 8);
}

static guint16
word_value(Writer *writer, const Z80Instruction *instruction)
{
    return byte_value(writer, instruction->bytes[0]) | byte_value(writer, instruction->bytes[1])
                                                           << 8;
}

static void
write_value(Writer *writer, guint16 value)
{
    if (!writer->about && ABS((gint16) value) < 0x1000)
        g_string_append_printf(writer->text, "%d", (gint16) value);
    else
        g_string_append_printf(writer->text, "0x%04X", value);
}

static void
write_slot(Writer *writer, Z80Byte byte)
{
    g_string_append_printf(writer->text, "%sv%u%s", writer->prefix, (byte - Z80_VARIABLES) / 2,
                           byte % 2 ? "h" : "");
}

static void
write_field(Writer *writer, const Z80Instruction *instruction, char field)
{
    static const char *const registers[] = {"b", "c", "d", "e", "h", "l", "(hl)", "a"};
    static const char *const pairs[] = {"bc", "de", "hl", "af"};
    static const char *const sums[] = {"add a,", "adc a,", "sub ", "sbc a,",
                                       "and ",   "xor ",   "or ",  "cp "};
    static const char *const shifts[] = {"rlc", "rrc", "rl", "rr", "sla", "sra", "sll", "srl"};
    static const char *const turns[] = {"rlca", "rrca", "rla", "rra", "daa", "cpl", "scf", "ccf"};
    static const char *const conditions[] = {"nz,", "z,", "nc,", "c,", "po,",
                                             "pe,", "p,", "m,",  ""};
    const Z80Places *places = writer->places;
    GString *text = writer->text;
    guint x = instruction->x;

    switch (field) {
    case 'r': g_string_append(text, registers[x]); break;
    case 's': g_string_append(text, registers[instruction->y]); break;
    case 'p': g_string_append(text, pairs[x]); break;
    case 'a': g_string_append(text, sums[x]); break;
    case 'h': g_string_append(text, shifts[x]); break;
    case 't': g_string_append(text, turns[x]); break;
    case 'c': g_string_append(text, conditions[x]); break;
    case 'x': g_string_append_printf(text, "%u", x); break;
    case 'b': g_string_append_printf(text, "%u", byte_value(writer, instruction->bytes[0])); break;
    case 'w': write_value(writer, word_value(writer, instruction)); break;
    case 'l': g_string_append_printf(text, "%s%u", writer->prefix, instruction->number); break;
    case 'n': g_string_append_printf(text, "0x%02X", instruction->number); break;
    case 'u': g_string_append(text, ace_routine_info(instruction->number)->label); break;
    case 'f':
        g_string_append(text, instruction->only_if ? conditions[instruction->only_if - 1] : "");
        write_value(writer,
                    places->function(places->data, instruction->number) + instruction->adjust);
        break;
    case 'e': write_value(writer, places->code_field(places->data, instruction->word)); break;
    default:
        if (z80_is_variable(instruction->bytes[0]))
            write_slot(writer, instruction->bytes[0]);
        else
            write_value(writer, word_value(writer, instruction) + instruction->adjust);
    }
}

static void
write_instruction(Writer *writer, const Z80Instruction *instruction)
{
    GString *text = writer->text;
    gsize start = text->len;

    writer->about = instruction->word ? instruction->word->label : NULL;
    if (instruction->op == Z80_RST)
        writer->about = instruction->number == ACE_ENTRY_PRINT ? "EMIT" : NULL;
    g_string_append(text, INDENT);
    for (const char *format = formats[instruction->op]; *format; format++) {
        if (*format == '%')
            write_field(writer, instruction, *++format);
        else
            g_string_append_c(text, *format);
    }
    if (instruction->op == Z80_RET)
        g_string_truncate(text, text->len - 1);
    if (writer->about)
        g_string_append_printf(text, "%*s; %s", MAX(1, COMMENT_COLUMN - (int) (text->len - start)),
                               "", writer->about);
    g_string_append_c(text, '\n');
}

void
z80_write_bytes(const AceMachine *machine, guint16 address, guint count, GString *text)
{
    for (guint i = 0; i < count; i++) {
        bool ends = i % BYTES_IN_LINE == BYTES_IN_LINE - 1 || i == count - 1;

        g_string_append_printf(text, "%s%u%s", i % BYTES_IN_LINE == 0 ? INDENT "db " : "",
                               ace_machine_peek(machine, address + i), ends ? "\n" : ",");
    }
}

/* A variable may be kept in the operand of the load that most often reads it. */
static void
write_home(Writer *writer, const Z80Instruction *instruction)
{
    for (guint half = 0; half < (instruction->op == Z80_LD_WORD ? 2U : 1U); half++) {
        write_slot(writer, instruction->home + half);
        g_string_append_printf(writer->text, " equ $+%u\n", 1 + half);
    }
}

void
z80_code_write(const Z80Code *code, const Z80Places *places, const char *prefix, GString *text)
{
    Writer writer = {code, places, prefix, text, NULL};
    const AceWord *origin = NULL;

    for (guint i = 0; i < code->instructions->len; i++) {
        const Z80Instruction *instruction = z80_at(code, i);

        if (instruction->op == Z80_LABEL)
            g_string_append_printf(text, "%s%u:\n", prefix, instruction->number);
        if (!formats[instruction->op])
            continue;
        if (instruction->origin && origin && instruction->origin != origin)
            g_string_append_printf(text, INDENT "; %s\n", instruction->origin->label);
        origin = instruction->origin ? instruction->origin : origin;
        if (instruction->home)
            write_home(&writer, instruction);
        write_instruction(&writer, instruction);
        if (instruction->op == Z80_STRING)
            z80_write_bytes(places->machine, word_value(&writer, instruction), instruction->number,
                            text);
    }
    for (guint i = 0; i < code->slots->len; i++) {
        write_slot(&writer, g_array_index(code->slots, Z80Byte, i));
        g_string_append(text, ": db 0\n");
    }
}
