/* The means of writing a script, and the scripts that try words one at a time. */
#include "support/random-scripts.h"

char *
script_generate(ScriptFunc write, guint32 seed)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(GString) line = g_string_new(NULL);
    Script script = {rand, g_string_new(NULL), line};

    write(&script);
    script_step(&script, "screen");
    return g_string_free(script.text, FALSE);
}

int
script_between(Script *script, int low, int high)
{
    return g_rand_int_range(script->rand, low, high + 1);
}

gboolean
script_one_in(Script *script, int n)
{
    return script_between(script, 1, n) == 1;
}

const char *
script_choose(Script *script, const char *choices)
{
    g_auto(GStrv) items = g_strsplit(choices, "|", -1);
    return g_intern_string(items[script_between(script, 0, (int) g_strv_length(items) - 1)]);
}

int
script_cell(Script *script)
{
    static const int edges[] = {0, 1, -1, 2, 127, 128, 255, 256, -256, 32767, -32767, -32768};

    switch (script_between(script, 0, 2)) {
    case 0: return edges[script_between(script, 0, G_N_ELEMENTS(edges) - 1)];
    case 1: return script_between(script, -100, 100);
    default: return script_between(script, G_MININT16, G_MAXINT16);
    }
}

void
script_say(Script *script, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_string_append_vprintf(script->line, format, arguments);
    va_end(arguments);
    g_string_append_c(script->line, ' ');
}

void
script_say_float(Script *script)
{
    g_autoptr(GString) text = g_string_new(script_one_in(script, 3) ? "-" : "");
    const char *digits = script_choose(script, "0|1|2|3|4|5|6|7|8|9");
    int count = script_between(script, 1, 7);
    int point = script_between(script, 0, count);

    for (int i = 0; i < count; i++) {
        if (script_one_in(script, 2))
            digits = script_choose(script, "0|0|1|2|3|4|5|5|6|7|8|9|9");
        g_string_append_printf(text, "%s%s", i == point ? "." : "", digits);
    }
    if (point == count)
        g_string_append_c(text, '.');
    if (script_one_in(script, 3)) {
        int range = script_one_in(script, 3) ? 56 : 9;
        g_string_append_printf(text, "e%d", script_between(script, -range, range));
    }
    script_say(script, "%s", text->str);
}

void
script_enter(Script *script)
{
    g_string_append(script->text, "in \"");
    for (const char *p = g_strchomp(script->line->str); *p; p++)
        g_string_append_printf(script->text, "%s%c", *p == '"' ? "\\" : "", *p);
    g_string_append(script->text, "\"\n");
    g_string_truncate(script->line, 0);
}

void
script_step(Script *script, const char *format, ...)
{
    va_list arguments;

    if (script->line->len > 0)
        script_enter(script);
    va_start(arguments, format);
    g_string_append_vprintf(script->text, format, arguments);
    va_end(arguments);
    g_string_append_c(script->text, '\n');
}

static void
say_cells(Script *script, int count)
{
    while (count-- > 0)
        script_say(script, "%d", script_cell(script));
}

static void
say_loop(Script *script)
{
    int start = script_cell(script);
    int step = script_cell(script);

    /* The counter on the stack bounds the loop, whatever the step. */
    script_say(script, ": l 0 %d %d do i swap 1+ dup 5 = if leave i swap i' swap then",
               script_one_in(script, 2) ? script_cell(script)
                                        : start + script_between(script, -9, 9),
               start);
    if (script_one_in(script, 3))
        script_say(script, "loop ; l");
    else
        script_say(script, "%d +loop ; l", step);
}

void
script_arithmetic(Script *script)
{
    static const char *const by_operands[] = {
        "negate|abs|1+|2+|1-|2-|0=|0<|0>|?dup|ufloat",
        "+|-|*|/|mod|/mod|u*|and|or|xor|max|min|<|>|=|u<|dnegate",
        "*/|*/mod|u/mod|rot",
        "d+|d<",
    };

    for (int line = 0; line < 4; line++) {
        for (int i = 0; i < 6; i++) {
            int operands = script_between(script, 1, G_N_ELEMENTS(by_operands));

            say_cells(script, operands);
            script_say(script, "%s", script_choose(script, by_operands[operands - 1]));
        }
        if (script_one_in(script, 4))
            say_loop(script);
        script_enter(script);
        script_step(script, "in \"abort\"");
    }
}

void
script_floats(Script *script)
{
    for (int line = 0; line < 12; line++) {
        script_say_float(script);
        for (int i = script_between(script, 0, 2); i > 0; i--) {
            script_say_float(script);
            script_say(script, "%s", script_choose(script, "f+|f-|f*|f/|f+ fnegate"));
        }
        script_say(script, "over over %s", script_choose(script, "f.|f.|int"));
        script_enter(script);
    }
}

void
script_numerals(Script *script)
{
    script_say(script, ": n number ?dup 0= if 32 word drop then ;");
    script_say(script, ": cv 0 0 32 word convert ;");
    script_say(script, ": pic <# # 58 hold #s rot sign #> type ;");
    for (int line = 0; line < 8; line++) {
        g_autoptr(GString) word = g_string_new(NULL);

        for (int i = script_between(script, 1, 7); i > 0; i--)
            g_string_append(word,
                            script_choose(script, "0|1|1|2|5|7|9|99|64|.|.|-|e|E|e-|a|F|z|:|@|["));
        say_cells(script, 5);
        script_say_float(script);
        script_say(script, "%s base c! f. . u. pic",
                   script_choose(script, "10|10|10|2|8|16|36|40|255"));
        script_say(script, "%s %s decimal", script_choose(script, "n|n|n|cv"), word->str);
        script_enter(script);
    }
}

void
script_screen(Script *script)
{
    script_say(script, ": where at 15388 @ 0 0 at ;");
    script_enter(script);
    for (int line = 0; line < 16; line++) {
        switch (script_between(script, 0, 7)) {
        case 0:
            script_say(script, "%s", script_choose(script, "cls|vis|invis|invis|cr|cr cr"));
            break;
        case 1:
            script_say(script, "%d %d at", script_between(script, 0, 23), script_cell(script));
            script_say(script, "%d emit", script_between(script, 1, 300));
            break;
        case 2: script_say(script, "%d spaces", script_between(script, -3, 70)); break;
        case 3:
            script_say(script, "%d 9920 c! %d %d %d plot", script_between(script, 1, 255),
                       script_between(script, 0, 1), script_between(script, 0, 1),
                       script_cell(script));
            break;
        case 4:
            say_cells(script, 2);
            script_say(script, "where %d 7 1 plot", script_cell(script));
            break;
        default:
            script_say(script, "%d %d %d plot", script_between(script, 0, 3),
                       script_between(script, 40, 46), script_between(script, 0, 3));
        }
        script_step(script, "screen");
        script_step(script, "mem 3C1C 2");
        script_step(script, "mem 3C2F 2");
    }
}

/* Words that read the input buffer, or print into it. */
void
script_input(Script *script)
{
    script_say(script, ": feed 15422 c@ 8 xor 15422 c! ; : w word dup c@ swap 1+ c@ ;");
    script_say(script, ": more query feed .\" 1 2\" cr cr .\"  3 nope\" cr .\" 4\" feed ;");
    script_say(script, ": again more %s ;", script_choose(script, "retype|line|32 w retype|44 w"));
    script_enter(script);
    for (int line = 0; line < 6; line++) {
        for (int i = script_between(script, 0, 6); i > 0; i--)
            script_say(script, "%s",
                       script_choose(script, "32 w abc|44 w a b,|44 w ,,c,|32 w|ascii q|ascii|"
                                             "find dup|find|number|number 1.|line|query|retype|"
                                             "1|  2|again|cls|vis|invis|nope|exit"));
        script_enter(script);
        script_step(script, "screen");
        script_step(script, "mem 3C1C 10");
        script_step(script, "mem 2701 40");
        if (script_one_in(script, 2))
            script_step(script, "keys SHIFT+1 ENTER");
    }
}

/* Structures that seldom balance. */
void
script_mistakes(Script *script)
{
    for (int line = 0; line < 6; line++) {
        script_say(script, "%s", script_choose(script, ": a|: a|: a|definer a|0 compiler a"));
        for (int i = script_between(script, 0, 5); i > 0; i--)
            script_say(script, "%s",
                       script_choose(script, "if|else|then|begin|until|while|repeat|do|loop|+loop|"
                                             "if then|begin until|does>|runs>|[ ]|1|1.5|( a)|"
                                             "[ 1 ] literal|[ create b|[ : b|[ 0 pick|[ if"));
        script_say(script, "%s", script_choose(script, ";|;|; immediate|[ abort|"));
        script_step(script, "mem 3C31 8");
        script_step(script, "mem 3C3D 3");
        script_step(script, "in \"[ abort\"");
        script_step(script, "dict");
    }
}

void
script_typing(Script *script)
{
    if (script_one_in(script, 2)) {
        script_say(script, ": a 1 if .\" a string that is longer than one row\" 2 then 3 ;");
        script_say(script, "%d 0 at edit a", script_between(script, 0, 19));
    }
    for (int burst = 0; burst < 8; burst++) {
        g_autoptr(GString) keys = g_string_new("keys");

        for (int i = script_between(script, 1, 6); i > 0; i--)
            g_string_append_printf(
                keys, " %s",
                script_choose(script, "a|q|1|7|SPACE|SYM+m|SHIFT+z|SYM+SHIFT+k|a+b|SHIFT+0|SHIFT+0|"
                                      "SHIFT+5|SHIFT+5|SHIFT+6|SHIFT+6|SHIFT+7|SHIFT+7|SHIFT+7|"
                                      "SHIFT+8|SHIFT+8|SHIFT+1|SHIFT+2|SHIFT+4 w SHIFT+4|"
                                      "SHIFT+9 c SHIFT+9|x x x x x x x x x x x x x x"));
        if (script_one_in(script, 12))
            g_string_append(keys, " SHIFT+9 SPACE SHIFT+9");
        script_step(script, "%s%s", keys->str, script_one_in(script, 6) ? " ENTER" : "");
        script_step(script, "screen");
        script_step(script, "mem 3C1C 10");
        script_step(script, "mem 3C28 1");
    }
}
