/* The table of instructions gives each opcode a form, such as "LD (IXd),n". The decoder splits that
 * into its mnemonic and operands, so it knows no opcode itself. */
#include "isa/ace-decoder.h"

typedef struct {
    const char *name;
    guint meaning;
} Name;

/* clang-format off */
static const Name operations[] = {
    {"LD", ACE_Z80_LD},           {"PUSH", ACE_Z80_PUSH},       {"POP", ACE_Z80_POP},
    {"JP", ACE_Z80_JUMP},         {"JR", ACE_Z80_JUMP},         {"DJNZ", ACE_Z80_JUMP},
    {"CALL", ACE_Z80_CALL},       {"RST", ACE_Z80_CALL},        {"RET", ACE_Z80_RETURN},
    {"RETI", ACE_Z80_RETURN},     {"RETN", ACE_Z80_RETURN},     {"INC", ACE_Z80_INC},
    {"DEC", ACE_Z80_DEC},         {"ADD", ACE_Z80_ADD},         {"ADC", ACE_Z80_ADD},
    {"SUB", ACE_Z80_SUBTRACT},    {"SBC", ACE_Z80_SUBTRACT},    {"EX", ACE_Z80_EX},
    {"EXX", ACE_Z80_EXX},         {"LDI", ACE_Z80_BLOCK_COPY},  {"LDD", ACE_Z80_BLOCK_COPY},
    {"LDIR", ACE_Z80_BLOCK_COPY}, {"LDDR", ACE_Z80_BLOCK_COPY}, {"IM", ACE_Z80_IM},
    {"IN", ACE_Z80_IN},           {NULL, ACE_Z80_OTHER},
};

static const Name registers[] = {
    {"A", ACE_Z80_A},     {"B", ACE_Z80_B},     {"C", ACE_Z80_C},     {"D", ACE_Z80_D},
    {"E", ACE_Z80_E},     {"H", ACE_Z80_H},     {"L", ACE_Z80_L},     {"F", ACE_Z80_F},
    {"BC", ACE_Z80_BC},   {"DE", ACE_Z80_DE},   {"HL", ACE_Z80_HL},   {"SP", ACE_Z80_SP},
    {"IX", ACE_Z80_IX},   {"IXH", ACE_Z80_IXH}, {"IXL", ACE_Z80_IXL}, {"AF", ACE_Z80_A | ACE_Z80_F},
    {"IY", ACE_Z80_IY},   {"IYH", ACE_Z80_IYH}, {"IYL", ACE_Z80_IYL}, {NULL, ACE_Z80_RARE},
};
/* clang-format on */

static guint
look_up(const Name *names, const char *text, gsize length)
{
    while (names->name && (strncmp(names->name, text, length) != 0 || names->name[length]))
        names++;
    return names->meaning;
}

/* The number that @letter stands for in a form. */
static int
read_number(const AceInstruction *self, char letter)
{
    guint8 last = self->bytes[self->form.length - 1];

    switch (letter) {
    case 'd': return (self->bytes[2] ^ 0x80) - 0x80;
    case 'w': return last << 8 | self->bytes[self->form.length - 2];
    case 'j': return (guint16) (self->next + (gint8) last);
    default: return last;
    }
}

static AceZ80Operand
read_operand(const AceInstruction *self, const char *text)
{
    bool is_port = g_str_has_prefix(text, "(C)") || g_str_has_prefix(text, "(n)");
    AceZ80Operand operand = {.indirect = *text == '(' && !is_port};

    text += *text == '(';

    gsize length = strcspn(text, "dnwj$0123456789),");
    char letter = text[length];

    operand.registers = length > 0 ? look_up(registers, text, length) : 0;
    if (g_ascii_islower(letter)) {
        operand.number = letter == 'd'   ? ACE_Z80_DISPLACEMENT
                         : letter == 'w' ? ACE_Z80_WORD
                         : letter == 'j' ? ACE_Z80_RELATIVE
                                         : ACE_Z80_BYTE;
        operand.value = read_number(self, letter);
    } else if (length == 0) {
        operand.number = ACE_Z80_IMPLIED;
        operand.value = (int) g_ascii_strtoull(text + (letter == '$'), NULL, 16);
    }
    return operand;
}

AceInstruction
ace_decode(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION], guint16 address)
{
    AceInstruction self = {.form = ace_z80_form_of(bytes), .target = -1};
    const char *text = self.form.text;
    const char *separator = strchr(text, ' '); /* that is before the next operand */
    const char *comma = strchr(text, ',');
    AceZ80Operand *operand = self.operands;

    memcpy(self.bytes, bytes, sizeof self.bytes);
    self.next = address + self.form.length;
    self.operation = look_up(operations, text, strcspn(text, " "));

    bool branches = self.operation == ACE_Z80_JUMP || self.operation == ACE_Z80_CALL;
    bool names_condition = branches ? comma != NULL : self.operation == ACE_Z80_RETURN && separator;

    self.conditional = names_condition || g_str_has_prefix(text, "DJNZ");
    if (self.operation == ACE_Z80_SUBTRACT && !comma)
        operand++->registers = ACE_Z80_A;
    for (separator = names_condition ? comma : separator; separator;
         separator = strchr(separator + 1, ','))
        *operand++ = read_operand(&self, separator + 1);
    if (branches && !self.operands[0].indirect)
        self.target = self.operands[0].value;
    return self;
}

char *
ace_disassemble(const AceInstruction *instruction)
{
    const guint8 *bytes = instruction->bytes;

    if (!instruction->form.text[0])
        return instruction->form.length == 1
                   ? g_strdup_printf("DB $%02X", bytes[0])
                   : g_strdup_printf("DB $%02X,$%02X", bytes[0], bytes[1]);

    GString *text = g_string_new(NULL);
    for (const char *field = instruction->form.text; *field; field++) {
        int number = read_number(instruction, *field);

        if (*field == 'd')
            g_string_append_printf(text, "%c$%02X", number < 0 ? '-' : '+', ABS(number));
        else if (g_ascii_islower(*field))
            g_string_append_printf(text, "$%0*X", *field == 'n' ? 2 : 4, number);
        else
            g_string_append_c(text, *field);
    }
    return g_string_free(text, FALSE);
}
