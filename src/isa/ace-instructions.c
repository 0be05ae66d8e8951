/* An opcode is xxyyyzzz. The first row that matches it gives a pattern, in which lower-case letters
 * are filled in:
 *
 *   y z   the register that those bits name     p q   the pair in yy, with SP or AF for the last
 *   h     HL, IX or IY                          c k   the condition in yyy, or in its low two bits
 *   a s   the arithmetic or the shift in yyy    b t   yyy as a bit's number, or a restart's address
 *   m     the indexed byte of memory            n w j stay, as in AceZ80Form
 */
#include "isa/ace-instructions.h"

#define MEMORY 6 /* among the registers */
#define PREFIX_T_STATES 4

typedef struct {
    guint8 opcode, mask;
    char pattern[12];
    guint8 t_states;
    guint8 taken;           /* or 0 */
    guint8 memory, indexed; /* T-states when the register is (HL), and when it is (IX+d) */
} Row;

/* clang-format off */
static const Row plain[] = {
    {0x00, 0xFF, "NOP",        4, 0, 0, 0},
    {0x08, 0xFF, "EX AF,AF'",  4, 0, 0, 0},
    {0x10, 0xFF, "DJNZ j",     8, 13, 0, 0},
    {0x18, 0xFF, "JR j",       12, 0, 0, 0},
    {0x20, 0xE7, "JR k,j",     7, 12, 0, 0},
    {0x01, 0xCF, "LD p,w",     10, 0, 0, 0},
    {0x09, 0xCF, "ADD h,p",    11, 0, 0, 0},
    {0x02, 0xEF, "LD (p),A",   7, 0, 0, 0},
    {0x0A, 0xEF, "LD A,(p)",   7, 0, 0, 0},
    {0x22, 0xFF, "LD (w),h",   16, 0, 0, 0},
    {0x2A, 0xFF, "LD h,(w)",   16, 0, 0, 0},
    {0x32, 0xFF, "LD (w),A",   13, 0, 0, 0},
    {0x3A, 0xFF, "LD A,(w)",   13, 0, 0, 0},
    {0x03, 0xCF, "INC p",      6, 0, 0, 0},
    {0x0B, 0xCF, "DEC p",      6, 0, 0, 0},
    {0x04, 0xC7, "INC y",      4, 0, 11, 23},
    {0x05, 0xC7, "DEC y",      4, 0, 11, 23},
    {0x06, 0xC7, "LD y,n",     7, 0, 10, 19},
    {0x07, 0xFF, "RLCA",       4, 0, 0, 0},
    {0x0F, 0xFF, "RRCA",       4, 0, 0, 0},
    {0x17, 0xFF, "RLA",        4, 0, 0, 0},
    {0x1F, 0xFF, "RRA",        4, 0, 0, 0},
    {0x27, 0xFF, "DAA",        4, 0, 0, 0},
    {0x2F, 0xFF, "CPL",        4, 0, 0, 0},
    {0x37, 0xFF, "SCF",        4, 0, 0, 0},
    {0x3F, 0xFF, "CCF",        4, 0, 0, 0},
    {0x76, 0xFF, "HALT",       4, 0, 0, 0},
    {0x40, 0xC0, "LD y,z",     4, 0, 7, 19},
    {0x80, 0xC0, "az",         4, 0, 7, 19},
    {0xC0, 0xC7, "RET c",      5, 11, 0, 0},
    {0xC1, 0xCF, "POP q",      10, 0, 0, 0},
    {0xC9, 0xFF, "RET",        10, 0, 0, 0},
    {0xD9, 0xFF, "EXX",        4, 0, 0, 0},
    {0xE9, 0xFF, "JP (h)",     4, 0, 0, 0},
    {0xF9, 0xFF, "LD SP,h",    6, 0, 0, 0},
    {0xC2, 0xC7, "JP c,w",     10, 0, 0, 0},
    {0xC3, 0xFF, "JP w",       10, 0, 0, 0},
    {0xD3, 0xFF, "OUT (n),A",  11, 0, 0, 0},
    {0xDB, 0xFF, "IN A,(n)",   11, 0, 0, 0},
    {0xE3, 0xFF, "EX (SP),h",  19, 0, 0, 0},
    {0xEB, 0xFF, "EX DE,HL",   4, 0, 0, 0},
    {0xF3, 0xFF, "DI",         4, 0, 0, 0},
    {0xFB, 0xFF, "EI",         4, 0, 0, 0},
    {0xC4, 0xC7, "CALL c,w",   10, 17, 0, 0},
    {0xC5, 0xCF, "PUSH q",     11, 0, 0, 0},
    {0xCD, 0xFF, "CALL w",     17, 0, 0, 0},
    {0xC6, 0xC7, "an",         7, 0, 0, 0},
    {0xC7, 0xC7, "RST t",      11, 0, 0, 0},
    {0x00, 0x00, "",           4, 0, 0, 0},
};

static const Row after_cb[] = {
    {0x00, 0xC0, "s z",        8, 0, 15, 0},
    {0x40, 0xC0, "BIT b,z",    8, 0, 12, 0},
    {0x80, 0xC0, "RES b,z",    8, 0, 15, 0},
    {0xC0, 0xC0, "SET b,z",    8, 0, 15, 0},
};

/* The opcode comes last, and the result may go to a register too. */
static const Row after_index_cb[] = {
    {0x06, 0xC7, "s m",        0, 0, 0, 23},
    {0x00, 0xC0, "s m,z",      0, 0, 0, 23},
    {0x40, 0xC0, "BIT b,m",    0, 0, 0, 20},
    {0x86, 0xC7, "RES b,m",    0, 0, 0, 23},
    {0x80, 0xC0, "RES b,m,z",  0, 0, 0, 23},
    {0xC6, 0xC7, "SET b,m",    0, 0, 0, 23},
    {0xC0, 0xC0, "SET b,m,z",  0, 0, 0, 23},
};

static const Row after_ed[] = {
    {0x70, 0xFF, "IN F,(C)",   12, 0, 0, 0},
    {0x40, 0xC7, "IN y,(C)",   12, 0, 0, 0},
    {0x71, 0xFF, "OUT (C),0",  12, 0, 0, 0},
    {0x41, 0xC7, "OUT (C),y",  12, 0, 0, 0},
    {0x42, 0xCF, "SBC HL,p",   15, 0, 0, 0},
    {0x4A, 0xCF, "ADC HL,p",   15, 0, 0, 0},
    {0x43, 0xCF, "LD (w),p",   20, 0, 0, 0},
    {0x4B, 0xCF, "LD p,(w)",   20, 0, 0, 0},
    {0x44, 0xC7, "NEG",        8, 0, 0, 0},
    {0x45, 0xCF, "RETN",       14, 0, 0, 0},
    {0x4D, 0xCF, "RETI",       14, 0, 0, 0},
    {0x46, 0xD7, "IM 0",       8, 0, 0, 0},
    {0x56, 0xDF, "IM 1",       8, 0, 0, 0},
    {0x5E, 0xDF, "IM 2",       8, 0, 0, 0},
    {0x47, 0xFF, "LD I,A",     9, 0, 0, 0},
    {0x4F, 0xFF, "LD R,A",     9, 0, 0, 0},
    {0x57, 0xFF, "LD A,I",     9, 0, 0, 0},
    {0x5F, 0xFF, "LD A,R",     9, 0, 0, 0},
    {0x67, 0xFF, "RRD",        18, 0, 0, 0},
    {0x6F, 0xFF, "RLD",        18, 0, 0, 0},
    {0xA0, 0xFF, "LDI",        16, 0, 0, 0},
    {0xA1, 0xFF, "CPI",        16, 0, 0, 0},
    {0xA2, 0xFF, "INI",        16, 0, 0, 0},
    {0xA3, 0xFF, "OUTI",       16, 0, 0, 0},
    {0xA8, 0xFF, "LDD",        16, 0, 0, 0},
    {0xA9, 0xFF, "CPD",        16, 0, 0, 0},
    {0xAA, 0xFF, "IND",        16, 0, 0, 0},
    {0xAB, 0xFF, "OUTD",       16, 0, 0, 0},
    {0xB0, 0xFF, "LDIR",       16, 21, 0, 0},
    {0xB1, 0xFF, "CPIR",       16, 21, 0, 0},
    {0xB2, 0xFF, "INIR",       16, 21, 0, 0},
    {0xB3, 0xFF, "OTIR",       16, 21, 0, 0},
    {0xB8, 0xFF, "LDDR",       16, 21, 0, 0},
    {0xB9, 0xFF, "CPDR",       16, 21, 0, 0},
    {0xBA, 0xFF, "INDR",       16, 21, 0, 0},
    {0xBB, 0xFF, "OTDR",       16, 21, 0, 0},
    {0x00, 0x00, "",           8, 0, 0, 0},
};
/* clang-format on */

typedef struct {
    AceZ80Form form;
    guint written;
    guint8 opcode;
    const char *index; /* "IX", "IY" or NULL */
    bool has_memory, used_index;
} Writer;

static void
put(Writer *writer, const char *text)
{
    while (*text)
        writer->form.text[writer->written++] = *text++;
}

static void
put_hl(Writer *writer)
{
    put(writer, writer->index ? writer->index : "HL");
    writer->used_index = true;
}

/* Beside an indexed byte of memory, H and L are themselves. */
static void
put_register(Writer *writer, guint number)
{
    static const char *const names[] = {"B", "C", "D", "E", "H", "L", "(HL)", "A"};

    if (writer->index && number == MEMORY) {
        put(writer, "(");
        put_hl(writer);
        put(writer, "d)");
        writer->form.length++;
        return;
    }
    if (writer->index && (number == 4 || number == 5) && !writer->has_memory)
        put_hl(writer);
    put(writer, names[number]);
}

static void
put_field(Writer *writer, char field)
{
    static const char *const pairs[] = {"BC", "DE", "HL", "SP"};
    static const char *const conditions[] = {"NZ", "Z", "NC", "C", "PO", "PE", "P", "M"};
    static const char *const sums[] = {"ADD A,", "ADC A,", "SUB ", "SBC A,",
                                       "AND ",   "XOR ",   "OR ",  "CP "};
    static const char *const shifts[] = {"RLC", "RRC", "RL", "RR", "SLA", "SRA", "SLL", "SRL"};
    static const char *const restarts[] = {"$00", "$08", "$10", "$18", "$20", "$28", "$30", "$38"};
    guint y = writer->opcode >> 3 & 7;

    switch (field) {
    case 'y': put_register(writer, y); break;
    case 'z': put_register(writer, writer->opcode & 7); break;
    case 'm': put_register(writer, MEMORY); break;
    case 'h': put_hl(writer); break;
    case 'p':
    case 'q':
        if (y / 2 == 2)
            put_hl(writer);
        else
            put(writer, field == 'q' && y / 2 == 3 ? "AF" : pairs[y / 2]);
        break;
    case 'c': put(writer, conditions[y]); break;
    case 'k': put(writer, conditions[y & 3]); break;
    case 'a': put(writer, sums[y]); break;
    case 's': put(writer, shifts[y]); break;
    case 'b': put(writer, (char[]){'0' + y, '\0'}); break;
    case 't': put(writer, restarts[y]); break;
    default:
        put(writer, (char[]){field, '\0'});
        writer->form.length += field == 'w' ? 2 : field == 'n' || field == 'j';
        break;
    }
}

AceZ80Form
ace_z80_form_of(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION])
{
    const char *index = bytes[0] == 0xDD ? "IX" : bytes[0] == 0xFD ? "IY" : NULL;
    guint prefixes = index != NULL;
    const Row *row = plain;

    if (bytes[0] == 0xED || bytes[prefixes] == 0xCB) {
        row = bytes[0] == 0xED ? after_ed : index ? after_index_cb : after_cb;
        prefixes++;
    }

    guint8 opcode = bytes[row == after_index_cb ? 3 : prefixes];
    Writer writer = {.form.length = prefixes + 1, .opcode = opcode, .index = index};
    while ((opcode & row->mask) != row->opcode)
        row++;
    writer.has_memory = strchr(row->pattern, 'm') ||
                        (strchr(row->pattern, 'y') && (opcode >> 3 & 7) == MEMORY) ||
                        (strchr(row->pattern, 'z') && (opcode & 7) == MEMORY);
    for (const char *field = row->pattern; *field; field++)
        put_field(&writer, *field);
    if (index && !writer.used_index)
        return (AceZ80Form){"", 1, PREFIX_T_STATES, PREFIX_T_STATES};

    if (writer.has_memory)
        writer.form.t_states = index ? row->indexed : row->memory;
    else
        writer.form.t_states = row->t_states + (index ? PREFIX_T_STATES : 0);
    writer.form.t_states_taken = row->taken ? row->taken : writer.form.t_states;
    return writer.form;
}
