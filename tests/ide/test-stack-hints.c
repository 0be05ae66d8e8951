/* The picture of the stack at the cursor, and the comment that is written. "¦" is the cursor. */
#include "check/ace-check.h"
#include "ide/ace-stack-hints.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define CURSOR "¦"

typedef const char *const Case[2];

static AceCheck *
check_at_cursor(const AceRom *rom, GString *text, AceLocation *place)
{
    *place = ace_location_new(g_intern_string("test.fs"), 1, 1, 0);
    for (const char *at = text->str; !g_str_has_prefix(at, CURSOR); at = g_utf8_next_char(at)) {
        place->line += *at == '\n';
        place->column = *at == '\n' ? 1 : place->column + 1;
    }
    g_string_replace(text, CURSOR, "", 1);
    return ace_check_new(rom, ace_source_read("test.fs", text->str, NULL), NULL, 2, NULL);
}

static void
test_pictures(const AceRom *rom, gconstpointer data)
{
    static Case cases[] = {
        {": A ( x y -- ) ¦AT ;", "( x y )"},
        {": A ( x y -- ) SWAP OVER¦ . AT ;", "( y x y )"},
        {": A ( x y -- z ) 1+ SWAP 32 * + ¦ ;", "( y+1+x*32 )"},
        {": A ( x y -- z ) + 2 * ¦ ;", "( n )"},
        {": A ( a b c -- ) 3 ROLL 3 PICK ¦ ;", "( b c a b )"},
        {": A ( x y -- ) >R\n¦ . R> . ;", "( x ) ( R: y )"},
        {": A ( w h -- ) 0 DO DUP 0 DO I J ¦ AT LOOP LOOP . ;", "( w i j ) ( R: h i w i )"},
        {": A ( n -- ) ?DUP ¦ IF . THEN ;", "( n n | n )"},
        {": A ( x -- ) ?DUP IF ¦ . ELSE CR THEN ;", "( x )"},
        {": A ( x -- ) ?DUP IF . ELSE ¦ CR THEN ;", "( )"},
        {": A ( x y f -- z ) IF SWAP THEN DROP ¦ ;", "( n )"},
        {": A IF 1 ELSE 2 THEN ¦ ;", "( n )"},
        {"0 VARIABLE SCORE : A SCORE @ 10 SCORE ¦ ;", "( SCORE@ 10 SCORE )"},
        {": B ( -- row col ) 1 2 ; : TUCK SWAP OVER ; : A B TUCK ¦ ;", "( col row col )"},
        {": A ( d n -- ) ROT ¦ ;", "( d.hi n d.lo )"},
        {": A ( d n -- ) DROP 1.5 ¦ ;", "( d float )"},
        {": A ( x\033 y -- ) ¦ AT ;", "( x\uFFFD y )"},
        {": A OVER ¦ ;", "( n1 n2 n1 )"},
        {"DEFINER A , DOES> ( i -- addr ) SWAP ¦ + ;", "( address i )"},
        {"\\ @include <case>\n: A ( x key -- ) CASE 1 OF ¦ . ENDOF SWAP . ENDCASE ;", "( x )"},
        {": B ; \n: A ( x y -- ) DUP IF SWAP 1+ ¦", "( y x+1 )"},
        {": A ( x y -- ) 4 0 DO OVER I + ¦\n: B ;", "( x y x+i ) ( R: 4 i )"},
        {": A ( x -- ) DUP ¦ NOPE ;", "( x x )"},
        {": A ( x -- ) NOPE DUP ¦ ;", NULL},
        {": A ( x -- ) EXECUTE ¦ ;", NULL},
        {": A ( x -- ) . ; ¦", NULL},
        {"¦: A ;", NULL},
        {"5 VARIABLE A ¦", NULL},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(cases[i][0]);
        AceLocation place;
        g_autoptr(AceCheck) check = check_at_cursor(rom, text, &place);
        g_autofree char *picture = ace_stack_hint_picture(check->stacks, place);

        if (g_strcmp0(picture, cases[i][1]) != 0)
            fail_case("%s shows %s", cases[i][0], picture ? picture : "nothing");
    }
}

static void
test_comments(const AceRom *rom, gconstpointer data)
{
    static Case cases[] = {
        {"¦: A + ;", ": A ( n1 n2 -- n3 ) + ;"},
        {": A SWAP 0= ;¦", ": A ( n1 n2 -- n2 flag ) SWAP 0= ;"},
        {": A¦ ( the answer ) 42 ;", ": A ( -- n ) ( the answer ) 42 ;"},
        {": A BEGIN 0¦ UNTIL ;", ": A ( -- ) BEGIN 0 UNTIL ;"},
        {": A ( x y -- ) ¦OVER + ;", ": A ( x y -- x y+x ) OVER + ;"},
        {": A ( y\n-- ; prints ) ¦AT ;", ": A ( n1 y -- ; prints ) AT ;"},
        {": A ( -- ) ¦0 ;", ": A ( -- n ) 0 ;"},
        {": A ( d -- ) ¦0 ;", ": A ( d -- d n3 ) 0 ;"},
        {": A ¦DUP ; \\ x -- x", ": A DUP ; \\ x -- x x"},
        {": A ( x -- x ) ¦1+ ;", "The stack comment of A is right"},
        {": A ¦IF 1 THEN ;",
         "No comment can be written for A ( ? ) it varies: it takes 1, and leaves 0 | 1"},
        {": A ¦IF ;", "This word does not compile yet"},
        {": A ;\n1 .¦", "Put the cursor in a definition first"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(cases[i][0]);
        g_autoptr(GError) error = NULL;
        AceLocation place;
        g_autoptr(AceCheck) check = check_at_cursor(rom, text, &place);
        g_autofree char *comment = ace_stack_hint_comment(check->stacks, place, &place, &error);
        g_autoptr(AceSource) after =
            comment ? ace_source_amend(check->source, place, comment) : NULL;
        const char *found = after ? g_hash_table_lookup(after->texts, after->file) : error->message;

        if (!g_str_equal(found, cases[i][1]))
            fail_case("%s gives %s", cases[i][0], found);
    }
}

static void
test_summaries(void)
{
    static const char *const wanted[] = {"( x -- )", "( 1 -- 2 )", "( 1 -- 2 )", "( ? )",
                                         "( y -- )"};
    g_autoptr(GString) text = g_string_new(
        ": A ( x -- ) . ; : B DUP ; : C ( x -- ) DUP ; : D ROLL ; : E ( y -- ) IF ;" CURSOR);
    AceLocation place;
    g_autoptr(AceCheck) check = check_at_cursor(builtin_rom(), text, &place);

    for (guint i = 0; i < G_N_ELEMENTS(wanted); i++) {
        g_autofree char *summary = ace_stack_hint_summary(
            check->stacks, &g_array_index(check->source->definitions, AceDefinition, i));
        g_assert_cmpstr(summary, ==, wanted[i]);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/stack-hints/pictures", test_pictures, NULL);
    add_test_for_both_roms("/stack-hints/comments", test_comments, NULL);
    g_test_add_func("/stack-hints/summaries", test_summaries);
    return g_test_run();
}
