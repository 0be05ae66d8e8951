#include "analysis/ace-instruction.h"

#include "isa/ace-disassembler.h"

bool
ace_instruction_is(const AceInstruction *instruction, const char *start)
{
    return g_str_has_prefix(instruction->text, start);
}

AceInstruction
ace_instruction_read(const AceMachine *machine, guint16 address)
{
    guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION];
    AceInstruction self = {.target = -1};
    guint length = 0;

    for (guint i = 0; i < sizeof bytes; i++)
        bytes[i] = ace_machine_peek(machine, address + i);

    g_autofree char *text = ace_disassemble(bytes, address, &length);
    const char *number = strchr(text, '$');

    g_strlcpy(self.text, text, sizeof self.text);
    self.next = address + length;
    self.calls = ace_instruction_is(&self, "CALL") || ace_instruction_is(&self, "RST");
    self.jumps = text[0] == 'J' || ace_instruction_is(&self, "DJNZ");
    self.returns = ace_instruction_is(&self, "RET");
    self.repeats = bytes[0] == 0xED && (bytes[1] & 0xF4) == 0xB0;
    self.goes_on = self.returns
                       ? text[3] == ' '
                       : !(self.calls || self.jumps) || text[0] == 'D' || strchr(text, ',');
    if (number && (self.calls || self.jumps))
        self.target = (int) g_ascii_strtoull(number + 1, NULL, 16);
    return self;
}
