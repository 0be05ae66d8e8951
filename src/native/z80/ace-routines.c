#include "native/z80/ace-routines.h"

#include "asm/ace-assembler.h"

#define BIT(number) (1U << (number))

/* clang-format off */

/* The factor with the smaller high byte is taken a byte at a time. */
static const char multiply_text[] =
    "multiply:\n"
    "        ld a,h\n"
    "        cp d\n"
    "        jr nc,multiply_ordered\n"
    "        ex de,hl\n"
    "multiply_ordered:\n"
    "        ld a,d\n"
    "        or a\n"
    "        ld a,e\n"
    "        jp z,multiply_byte\n"
    "        push de\n"
    "        call multiply_byte\n"
    "        ex (sp),hl\n"
    "        ld a,h\n"
    "        ex de,hl\n"
    "        call multiply_byte\n"
    "        ld a,l\n"
    "        pop hl\n"
    "        add a,h\n"
    "        ld h,a\n"
    "        ret\n";

/* From the highest 1 of A downwards, until a 1 that was put in behind it comes out. It leaves the
 * other factor in DE. */
static const char multiply_byte_text[] =
    "multiply_byte:\n"
    "        ld d,h\n"
    "        ld e,l\n"
    "        add a,a\n"
    "        inc a\n"
    "        jr c,multiply_byte_next\n"
    "multiply_byte_skip:\n"
    "        add a,a\n"
    "        jr nc,multiply_byte_skip\n"
    "        jr nz,multiply_byte_next\n"
    "        ld h,a\n"
    "        ld l,a\n"
    "        ret\n"
    "multiply_byte_zero:\n"
    "        add hl,hl\n"
    "multiply_byte_next:\n"
    "        add a,a\n"
    "        jr nc,multiply_byte_zero\n"
    "        ret z\n"
    "        add hl,hl\n"
    "        add hl,de\n"
    "        jp multiply_byte_next\n";

/* The remainder has the sign of the dividend. */
static const char divide_text[] =
    "divide:\n"
    "        ld a,h\n"
    "        or d\n"
    "        jp p,divide_plain\n"
    "        ld a,h\n"
    "        xor d\n"
    "        push af\n"
    "        xor d\n"
    "        push af\n"
    "        call m,divide_negate\n"
    "        ex de,hl\n"
    "        bit 7,h\n"
    "        call nz,divide_negate\n"
    "        ex de,hl\n"
    "        call divide_plain\n"
    "        pop af\n"
    "        ex de,hl\n"
    "        call m,divide_negate\n"
    "        ex de,hl\n"
    "        pop af\n"
    "        ret p\n"
    "divide_negate:\n"
    "        xor a\n"
    "        sub l\n"
    "        ld l,a\n"
    "        sbc a,a\n"
    "        sub h\n"
    "        ld h,a\n"
    "        ret\n";

/* Either input may be from 0 to 32768. With a divisor over 128 the quotient fits in a byte, and
 * with 0 it is all ones. */
static const char divide_plain_text[] =
    "divide_plain:\n"
    "        ld a,e\n"
    "        dec a\n"
    "        and 80h\n"
    "        or d\n"
    "        jp z,divide_byte\n"
    "        push bc\n"
    "        ld a,l\n"
    "        ld l,h\n"
    "        ld h,0\n"
    "        ld b,8\n"
    "divide_plain_bit:\n"
    "        rla\n"
    "        adc hl,hl\n"
    "        sbc hl,de\n"
    "        jr nc,divide_plain_fits\n"
    "        add hl,de\n"
    "divide_plain_fits:\n"
    "        djnz divide_plain_bit\n"
    "        rla\n"
    "        cpl\n"
    "        ld c,a\n"
    "        ex de,hl\n"
    "        ld a,h\n"
    "        or l\n"
    "        sub 1\n"
    "        sbc a,a\n"
    "        ld h,a\n"
    "        ld l,c\n"
    "        pop bc\n"
    "        ret\n";

/* Any unsigned dividend, and a divisor from 1 to 128. The high byte of the quotient is seldom
 * large, so it is counted out. */
static const char divide_byte_text[] =
    "divide_byte:\n"
    "        ld a,h\n"
    "        ld h,l\n"
    "        ld l,-1\n"
    "divide_byte_high:\n"
    "        inc l\n"
    "        sub e\n"
    "        jr nc,divide_byte_high\n"
    "        add a,e\n"
    "        ld d,8\n"
    "divide_byte_bit:\n"
    "        add hl,hl\n"
    "        rla\n"
    "        cp e\n"
    "        jr c,divide_byte_less\n"
    "        sub e\n"
    "        inc l\n"
    "divide_byte_less:\n"
    "        dec d\n"
    "        jr nz,divide_byte_bit\n"
    "        ld e,a\n"
    "        ret\n";

/* The divisor's sign makes no difference. */
static const char modulo_text[] =
    "modulo:\n"
    "        ld a,h\n"
    "        or d\n"
    "        jp p,modulo_plain\n"
    "        push de\n"
    "        ex de,hl\n"
    "        bit 7,h\n"
    "        call nz,modulo_negate\n"
    "        ex de,hl\n"
    "        bit 7,h\n"
    "        push af\n"
    "        call nz,modulo_negate\n"
    "        call modulo_plain\n"
    "        pop af\n"
    "        pop de\n"
    "        ret z\n"
    "modulo_negate:\n"
    "        xor a\n"
    "        sub l\n"
    "        ld l,a\n"
    "        sbc a,a\n"
    "        sub h\n"
    "        ld h,a\n"
    "        ret\n";

/* Either input may be from 0 to 32768. Where the quotient may well be small, it tries eight
 * subtractions before long division. */
static const char modulo_plain_text[] =
    "modulo_plain:\n"
    "        ld a,d\n"
    "        or a\n"
    "        jr nz,modulo_plain_few\n"
    "        or h\n"
    "        jr z,modulo_plain_few\n"
    "        inc e\n"
    "        dec e\n"
    "        ret z\n"
    "modulo_plain_high:\n"
    "        sub e\n"
    "        jr nc,modulo_plain_high\n"
    "        add a,e\n"
    "        ld h,a\n"
    "        jr modulo_plain_long\n"
    "modulo_plain_few:\n"
    "        ld a,4\n"
    "modulo_plain_again:\n"
    "        sbc hl,de\n"
    "        jr c,modulo_plain_done\n"
    "        sbc hl,de\n"
    "        jr c,modulo_plain_done\n"
    "        dec a\n"
    "        jr nz,modulo_plain_again\n"
    "modulo_plain_long:\n"
    "        ld a,l\n"
    "        ld l,h\n"
    "        ld h,0\n"
    "        scf\n"
    "        rla\n"
    "modulo_plain_bit:\n"
    "        adc hl,hl\n"
    "        sbc hl,de\n"
    "        jr nc,modulo_plain_fits\n"
    "        add hl,de\n"
    "modulo_plain_fits:\n"
    "        add a,a\n"
    "        jr nz,modulo_plain_bit\n"
    "        ret\n"
    "modulo_plain_done:\n"
    "        add hl,de\n"
    "        ret\n";

/* One factor leaves DE as the high cell comes in. If it fits in a byte, that takes half as long. */
static const char multiply_long_text[] =
    "multiply_long:\n"
    "        ld a,h\n"
    "        cp d\n"
    "        jr nc,multiply_long_ordered\n"
    "        ex de,hl\n"
    "multiply_long_ordered:\n"
    "        ld b,h\n"
    "        ld c,l\n"
    "        ld hl,0\n"
    "        ld a,d\n"
    "        or a\n"
    "        ld a,16\n"
    "        jr nz,multiply_long_bit\n"
    "        ld d,e\n"
    "        ld e,l\n"
    "        rra\n"
    "multiply_long_bit:\n"
    "        add hl,hl\n"
    "        rl e\n"
    "        rl d\n"
    "        jr nc,multiply_long_next\n"
    "        add hl,bc\n"
    "        jr nc,multiply_long_next\n"
    "        inc de\n"
    "multiply_long_next:\n"
    "        dec a\n"
    "        jr nz,multiply_long_bit\n"
    "        ret\n";

/* A quotient that overflows loses its high cell, and the remainder is still true. */
static const char divide_long_text[] =
    "divide_long:\n"
    "        ex de,hl\n"
    "        or a\n"
    "        sbc hl,bc\n"
    "        add hl,bc\n"
    "        jr c,divide_long_cell\n"
    "        push de\n"
    "        ex de,hl\n"
    "        ld hl,0\n"
    "        call divide_long_cell\n"
    "        pop de\n"
    "divide_long_cell:\n"
    "        ld a,16\n"
    "divide_long_bit:\n"
    "        sla e\n"
    "        rl d\n"
    "        adc hl,hl\n"
    "        jr c,divide_long_over\n"
    "        sbc hl,bc\n"
    "        jr nc,divide_long_fits\n"
    "        add hl,bc\n"
    "        dec a\n"
    "        jr nz,divide_long_bit\n"
    "        ret\n"
    "divide_long_over:\n"
    "        or a\n"
    "        sbc hl,bc\n"
    "divide_long_fits:\n"
    "        inc e\n"
    "        dec a\n"
    "        jr nz,divide_long_bit\n"
    "        ret\n";

/* It works on magnitudes. The signs of the quotient and of the remainder wait on the stack. */
static const char scale_text[] =
    "scale:\n"
    "        ld a,h\n"
    "        xor d\n"
    "        xor b\n"
    "        push af\n"
    "        xor b\n"
    "        push af\n"
    "        call scale_magnitude\n"
    "        ex de,hl\n"
    "        call scale_magnitude\n"
    "        push hl\n"
    "        ld h,b\n"
    "        ld l,c\n"
    "        call scale_magnitude\n"
    "        ex (sp),hl\n"
    "        call multiply_long\n"
    "        pop bc\n"
    "        call divide_long\n"
    "        pop af\n"
    "        call m,scale_negate\n"
    "        ex de,hl\n"
    "        pop af\n"
    "        ret p\n"
    "        jr scale_negate\n"
    "scale_magnitude:\n"
    "        bit 7,h\n"
    "        ret z\n"
    "scale_negate:\n"
    "        xor a\n"
    "        sub l\n"
    "        ld l,a\n"
    "        sbc a,a\n"
    "        sub h\n"
    "        ld h,a\n"
    "        ret\n";

/* clang-format on */

static const AceRoutineInfo routines[ACE_ROUTINES] = {
    [ACE_ROUTINE_MULTIPLY] = {"multiply", multiply_text, .needs = BIT(ACE_ROUTINE_MULTIPLY_BYTE),
                              .takes = 2, .gives = 1, .inputs = {ACE_IN_HL, ACE_IN_DE},
                              .outputs = {ACE_IN_HL}, .keeps = BIT(ACE_IN_BC)},
    [ACE_ROUTINE_MULTIPLY_BYTE] = {"multiply_byte", multiply_byte_text, .takes = 2, .gives = 1,
                                   .inputs = {ACE_IN_HL, ACE_IN_A}, .outputs = {ACE_IN_HL},
                                   .keeps = BIT(ACE_IN_BC)},
    [ACE_ROUTINE_DIVIDE] = {"divide", divide_text, .needs = BIT(ACE_ROUTINE_DIVIDE_PLAIN),
                            .takes = 2, .gives = 2, .inputs = {ACE_IN_HL, ACE_IN_DE},
                            .outputs = {ACE_IN_DE, ACE_IN_HL}, .keeps = BIT(ACE_IN_BC)},
    [ACE_ROUTINE_DIVIDE_PLAIN] = {"divide_plain", divide_plain_text,
                                  .needs = BIT(ACE_ROUTINE_DIVIDE_BYTE), .takes = 2, .gives = 2,
                                  .inputs = {ACE_IN_HL, ACE_IN_DE},
                                  .outputs = {ACE_IN_DE, ACE_IN_HL}, .keeps = BIT(ACE_IN_BC)},
    [ACE_ROUTINE_DIVIDE_BYTE] = {"divide_byte", divide_byte_text, .takes = 2, .gives = 2,
                                 .inputs = {ACE_IN_HL, ACE_IN_DE},
                                 .outputs = {ACE_IN_DE, ACE_IN_HL}, .keeps = BIT(ACE_IN_BC)},
    [ACE_ROUTINE_MODULO] = {"modulo", modulo_text, .needs = BIT(ACE_ROUTINE_MODULO_PLAIN),
                            .takes = 2, .gives = 1, .inputs = {ACE_IN_HL, ACE_IN_DE},
                            .outputs = {ACE_IN_HL}, .keeps = BIT(ACE_IN_BC) | BIT(ACE_IN_DE)},
    [ACE_ROUTINE_MODULO_PLAIN] = {"modulo_plain", modulo_plain_text, .takes = 2, .gives = 1,
                                  .inputs = {ACE_IN_HL, ACE_IN_DE}, .outputs = {ACE_IN_HL},
                                  .keeps = BIT(ACE_IN_BC) | BIT(ACE_IN_DE)},
    [ACE_ROUTINE_MULTIPLY_LONG] = {"multiply_long", multiply_long_text, .takes = 2, .gives = 2,
                                   .inputs = {ACE_IN_HL, ACE_IN_DE},
                                   .outputs = {ACE_IN_HL, ACE_IN_DE}},
    [ACE_ROUTINE_DIVIDE_LONG] = {"divide_long", divide_long_text, .takes = 3, .gives = 2,
                                 .inputs = {ACE_IN_HL, ACE_IN_DE, ACE_IN_BC},
                                 .outputs = {ACE_IN_HL, ACE_IN_DE}, .keeps = BIT(ACE_IN_BC)},
    [ACE_ROUTINE_SCALE] = {"scale", scale_text,
                           .needs = BIT(ACE_ROUTINE_MULTIPLY_LONG) | BIT(ACE_ROUTINE_DIVIDE_LONG),
                           .takes = 3, .gives = 2, .inputs = {ACE_IN_HL, ACE_IN_DE, ACE_IN_BC},
                           .outputs = {ACE_IN_DE, ACE_IN_HL}},
};

const AceRoutineInfo *
ace_routine_info(AceRoutine routine)
{
    return &routines[routine];
}

static bool
resolve_to_origin(const char *name, gint32 *value, gpointer origin)
{
    *value = *(const guint16 *) origin;
    return true;
}

GBytes *
ace_routine_assemble(AceRoutine routine, guint16 origin)
{
    AceAsmOptions options = {.file = "",
                             .origin = origin,
                             .resolve = resolve_to_origin,
                             .data = &origin,
                             .bytes_only = true};
    g_autoptr(AceAssembly) assembly = ace_assemble(routines[routine].text, &options);

    return g_bytes_ref(assembly->bytes);
}
