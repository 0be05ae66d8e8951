/* An opcode is xxyyyzzz. It is looked up as a pattern, in which lower-case letters are filled in:
 *
 *   y z   the register that those bits name     p q   the pair in yy, with SP or AF for the last
 *   h     HL, IX or IY                          c k   the condition in yyy, or in its low two bits
 *   n w   a byte or a word that follows         j     where a relative jump goes
 *   a s   the arithmetic or the shift in yyy    b t   yyy as a bit's number, or a restart's address
 *   m     the indexed byte of memory
 */
#include "z80/ace-disassembler.h"

#include <stdbool.h>

#define MEMORY 6 /* among the registers */

typedef struct {
    const guint8 *bytes;
    guint16 address;
    guint length;
    guint8 opcode;
    const char *index; /* "IX", "IY" or NULL */
    bool used_index;
} Reader;

static const char *
choose_first_quarter(guint y, guint z)
{
    static const char *const patterns[8][8] = {
        {"NOP", "EX AF,AF'", "DJNZ j", "JR j", "JR k,j", "JR k,j", "JR k,j", "JR k,j"},
        {"LD p,w", "ADD h,p", "LD p,w", "ADD h,p", "LD p,w", "ADD h,p", "LD p,w", "ADD h,p"},
        {"LD (BC),A", "LD A,(BC)", "LD (DE),A", "LD A,(DE)", "LD (w),h", "LD h,(w)", "LD (w),A",
         "LD A,(w)"},
        {"INC p", "DEC p", "INC p", "DEC p", "INC p", "DEC p", "INC p", "DEC p"},
        {"INC y"},
        {"DEC y"},
        {"LD y,n"},
        {"RLCA", "RRCA", "RLA", "RRA", "DAA", "CPL", "SCF", "CCF"},
    };

    return patterns[z][patterns[z][1] ? y : 0];
}

static const char *
choose_last_quarter(guint y, guint z)
{
    static const char *const patterns[8][8] = {
        {"RET c"},    {"POP q", "RET", "POP q", "EXX", "POP q", "JP (h)", "POP q", "LD SP,h"},
        {"JP c,w"},   {"JP w", "", "OUT (n),A", "IN A,(n)", "EX (SP),h", "EX DE,HL", "DI", "EI"},
        {"CALL c,w"}, {"PUSH q", "CALL w", "PUSH q", "", "PUSH q", "", "PUSH q", ""},
        {"an"},       {"RST t"},
    };

    return patterns[z][patterns[z][1] ? y : 0];
}

/* After ED. NULL does nothing. */
static const char *
choose_extended(guint x, guint y, guint z)
{
    static const char *const patterns[8][8] = {
        {"IN y,(C)", "IN y,(C)", "IN y,(C)", "IN y,(C)", "IN y,(C)", "IN y,(C)", "IN F,(C)",
         "IN y,(C)"},
        {"OUT (C),y", "OUT (C),y", "OUT (C),y", "OUT (C),y", "OUT (C),y", "OUT (C),y", "OUT (C),0",
         "OUT (C),y"},
        {"SBC HL,p", "ADC HL,p", "SBC HL,p", "ADC HL,p", "SBC HL,p", "ADC HL,p", "SBC HL,p",
         "ADC HL,p"},
        {"LD (w),p", "LD p,(w)", "LD (w),p", "LD p,(w)", "LD (w),p", "LD p,(w)", "LD (w),p",
         "LD p,(w)"},
        {"NEG"},
        {"RETN", "RETI", "RETN", "RETI", "RETN", "RETI", "RETN", "RETI"},
        {"IM 0", "IM 0", "IM 1", "IM 2", "IM 0", "IM 0", "IM 1", "IM 2"},
        {"LD I,A", "LD R,A", "LD A,I", "LD A,R", "RRD", "RLD"},
    };
    static const char *const blocks[4][4] = {
        {"LDI", "CPI", "INI", "OUTI"},
        {"LDD", "CPD", "IND", "OUTD"},
        {"LDIR", "CPIR", "INIR", "OTIR"},
        {"LDDR", "CPDR", "INDR", "OTDR"},
    };

    if (x == 1)
        return patterns[z][patterns[z][1] ? y : 0];
    return x == 2 && y >= 4 && z < 4 ? blocks[y - 4][z] : NULL;
}

static guint8
take(Reader *reader)
{
    return reader->bytes[reader->length++];
}

static void
write_hl(Reader *reader, GString *text)
{
    g_string_append(text, reader->index ? reader->index : "HL");
    reader->used_index = true;
}

/* Beside an indexed byte of memory, H and L are themselves. */
static void
write_register(Reader *reader, GString *text, guint number, bool beside_memory)
{
    static const char *const names[] = {"B", "C", "D", "E", "H", "L", "(HL)", "A"};

    if (reader->index && number == MEMORY) {
        int offset = (reader->bytes[2] ^ 0x80) - 0x80;

        reader->length = MAX(reader->length, 3);
        g_string_append_printf(text, "(%s%c$%02X)", reader->index, offset < 0 ? '-' : '+',
                               ABS(offset));
        reader->used_index = true;
        return;
    }
    if (reader->index && (number == 4 || number == 5) && !beside_memory)
        write_hl(reader, text);
    g_string_append(text, names[number]);
}

static void
write_field(Reader *reader, GString *text, char field, bool has_memory)
{
    static const char *const pairs[] = {"BC", "DE", NULL, "SP"};
    static const char *const conditions[] = {"NZ", "Z", "NC", "C", "PO", "PE", "P", "M"};
    static const char *const sums[] = {"ADD A,", "ADC A,", "SUB ", "SBC A,",
                                       "AND ",   "XOR ",   "OR ",  "CP "};
    static const char *const shifts[] = {"RLC", "RRC", "RL", "RR", "SLA", "SRA", "SLL", "SRL"};
    guint y = reader->opcode >> 3 & 7;
    guint low = field == 'n' || field == 'w' || field == 'j' ? take(reader) : 0;

    switch (field) {
    case 'y': write_register(reader, text, y, has_memory); break;
    case 'z': write_register(reader, text, reader->opcode & 7, has_memory); break;
    case 'm': write_register(reader, text, MEMORY, true); break;
    case 'h': write_hl(reader, text); break;
    case 'p':
    case 'q':
        if (y / 2 == 2)
            write_hl(reader, text);
        else
            g_string_append(text, field == 'q' && y / 2 == 3 ? "AF" : pairs[y / 2]);
        break;
    case 'c': g_string_append(text, conditions[y]); break;
    case 'k': g_string_append(text, conditions[y & 3]); break;
    case 'a': g_string_append(text, sums[y]); break;
    case 's': g_string_append(text, shifts[y]); break;
    case 'b': g_string_append_printf(text, "%u", y); break;
    case 't': g_string_append_printf(text, "$%02X", 8 * y); break;
    case 'n': g_string_append_printf(text, "$%02X", low); break;
    case 'w': g_string_append_printf(text, "$%02X%02X", take(reader), low); break;
    case 'j':
        g_string_append_printf(text, "$%04X",
                               (guint16) (reader->address + reader->length + (gint8) low));
        break;
    default: g_string_append_c(text, field); break;
    }
}

/* After CB. With an index, the opcode comes last, and the result may go to a register too. */
static const char *
read_bit_opcode(Reader *reader)
{
    static const char *const plain[] = {"s z", "BIT b,z", "RES b,z", "SET b,z"};
    static const char *const copying[] = {"s m,z", "BIT b,m", "RES b,m,z", "SET b,m,z"};

    reader->length += reader->index != NULL;
    reader->opcode = take(reader);
    return (reader->index && (reader->opcode & 7) != MEMORY ? copying : plain)[reader->opcode >> 6];
}

static const char *
read_opcode(Reader *reader)
{
    bool extended = reader->bytes[0] == 0xED;

    reader->length += extended;
    reader->opcode = take(reader);

    guint x = reader->opcode >> 6;
    guint y = reader->opcode >> 3 & 7;
    guint z = reader->opcode & 7;
    if (extended)
        return choose_extended(x, y, z);
    if (reader->opcode == 0xCB)
        return read_bit_opcode(reader);
    if (x == 1)
        return y == MEMORY && z == MEMORY ? "HALT" : "LD y,z";
    return x == 0 ? choose_first_quarter(y, z) : x == 2 ? "az" : choose_last_quarter(y, z);
}

char *
ace_disassemble(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION], guint16 address, guint *length)
{
    const char *index = bytes[0] == 0xDD ? "IX" : bytes[0] == 0xFD ? "IY" : NULL;
    Reader reader = {bytes, address, index != NULL, .index = index};
    const char *pattern = read_opcode(&reader);
    GString *text = g_string_new(NULL);

    for (const char *field = pattern; field && *field; field++)
        write_field(&reader, text, *field,
                    strchr(pattern, 'm') ||
                        (g_str_equal(pattern, "LD y,z") &&
                         ((reader.opcode & 7) == MEMORY || (reader.opcode >> 3 & 7) == MEMORY)));
    *length = index && !reader.used_index ? 1 : reader.length;
    if (index && !reader.used_index)
        g_string_printf(text, "DB $%02X", bytes[0]);
    else if (!pattern)
        g_string_printf(text, "DB $%02X,$%02X", bytes[0], bytes[1]);
    return g_string_free(text, FALSE);
}
