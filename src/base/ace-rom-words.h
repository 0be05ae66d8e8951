/* The table of the ROM's words: what the tools need to know of each, and the only place where C
 * spells their names. Their stack effects and their help are in data/words.tsv. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    ACE_ROM_NONE, /* any other word. Its row has the name "", and nothing else. */
#define ROW(id, ...) ACE_ROM_##id,
#include "base/ace-rom-words.def"
#undef ROW
    ACE_ROM_IDS
} AceRomId;

/* What a step of a thread does. */
typedef enum {
    ACE_OP_WORD, /* no more than its effect says */
    ACE_OP_NOTHING,
    ACE_OP_NUMBER,
    ACE_OP_FLOAT,
    ACE_OP_JUMP,
    ACE_OP_TEST, /* jumps if it takes 0 */
    ACE_OP_DO,
    ACE_OP_LOOP,
    ACE_OP_PLUS_LOOP,
    ACE_OP_LEAVE,
    ACE_OP_EXIT,
    ACE_OP_PICK,
    ACE_OP_ROLL,
    ACE_OP_TO_RETURN,
    ACE_OP_FROM_RETURN,
    ACE_OP_COPY_RETURN, /* from @number cells down */
    ACE_OP_FETCH,       /* @number bytes */
    ACE_OP_STORE,       /* likewise */
    ACE_OP_CODE,
    ACE_OP_DAMAGED,
} AceOp;

static inline bool
ace_op_jumps(AceOp op)
{
    return op == ACE_OP_JUMP || op == ACE_OP_TEST || op == ACE_OP_LOOP || op == ACE_OP_PLUS_LOOP;
}

/* What a word reads is a string of these. Any other character is text up to that character. */
typedef enum {
    ACE_READS_WORD = ' ',
    ACE_READS_CHARACTER = 'a', /* a word, of which the first character may be a delimiter */
    ACE_READS_NEW_NAME = 'n',
    ACE_READS_COLON_NAME = 'c',
    ACE_READS_DEFINER_NAME = 'd',
    ACE_READS_COMPILER_NAME = 'm',
    ACE_READS_KNOWN_NAME = 'k', /* which it looks up */
    ACE_READS_FORGOTTEN_NAME = 'f',
    ACE_READS_REDEFINED_NAME = 'r',
    ACE_READS_STRING = 's',  /* up to a quotation mark, which must be there */
    ACE_READS_UNKNOWN = 'u', /* anything up to the end of the line */
} AceReads;

typedef struct {
    const char *name;

    /* Its results, in postfix. A small letter is an input, from the deepest; a digit is itself; and
     * ir_signs[] has the operators. NULL unless it is integer arithmetic or logic. */
    const char *formula;
    AceOp op;          /* if it is immediate, that of the cell that it compiles */
    AceReads reads;    /* from the input when it runs, or 0 */
    AceRomId resolves; /* the word whose forward branch lands after it. ELSE counts as IF. */
    AceRomId repeats;  /* the word that it branches back to */
    guint8 number;     /* for its @op */
    gint8 adds;        /* to its one input, if that is all that it does */

    bool immediate;
    bool opens, closes;   /* a control structure. ELSE and WHILE do both. */
    bool is_hinge;        /* it ends the first thread of a word, and starts the second */
    bool affects_reading; /* what is read after it, in a way that @reads cannot say */
    bool defines;         /* a new word */
    bool starts_thread;   /* which a semicolon ends */
    bool appends;         /* data to the newest word */
    bool moves_words;     /* or removes them */
    bool affects_words;   /* it changes the dictionary, or where words go, in some other way */
    bool runs_anything;   /* it runs words or code that are chosen at run time */
    bool never_returns;
    bool self_contained; /* native code may call it with only its own inputs on the stack */
    bool slow;           /* it prints, sounds or reads the keyboard */
} AceRomWord;

extern const AceRomWord ace_rom_words[ACE_ROM_IDS];

/* The word whose name is @text, in any case; and the one that @text has before its first space. */
AceRomId ace_rom_word_named(const char *text);
AceRomId ace_rom_word_leading(const char *text);

/* If @text is the word @id and a space, gives what follows them; otherwise NULL. */
const char *ace_rom_word_argument(const char *text, AceRomId id);
