/* A cassette as a list of blocks.
 *
 * A file on tape is a header block and then a data block. On the wire each block is a flag byte
 * (00 for a header, FF for data), the payload, and the XOR of the payload.
 *
 * A header's 25 bytes, low byte first:
 *    0  00 for a dictionary, 20 for bytes
 *    1  the name, padded to 10 with spaces
 *   11  length
 *   13  start address
 *   15  a dictionary's newest word, CURRENT, CONTEXT, VOCLNK and STKBOT; spaces for bytes
 */
#pragma once

#include "base/ace-hardware.h"

#include <glib.h>
#include <stdbool.h>

#define ACE_TAPE_MAX_BLOCKS 4096

typedef struct {
    guint8 flag;
    guint8 checksum; /* as recorded, which may be wrong */
    GBytes *payload;
    GBytes *signal; /* as recorded, if it is damaged or custom: see ace-signal.h. Otherwise NULL. */
    bool custom;    /* it is only a signal, for a loader of the program's own */
} AceTapeBlock;

typedef struct AceTape {
    GArray *blocks; /* of AceTapeBlock */
    guint position; /* the block under the head */

    /* What else the file that it came from had */
    GPtrArray *faults;           /* sentences about damage outside the blocks */
    GPtrArray *notes;            /* and about anything else that was not taken as it stood */
    struct AceTape *passed_over; /* the blocks that its jumps never reach, or NULL */
} AceTape;

/* The system variables that travel with a dictionary. */
typedef struct {
    guint16 newest, current, context, voclnk, stkbot;
} AceTapeDictionary;

typedef struct {
    bool is_dictionary;
    char name[ACE_TAPE_NAME_LENGTH + 1]; /* in the Ace's characters, less the padding */
    guint16 length, start;
    guint16 newest; /* of a dictionary */
} AceTapeHeader;

typedef enum {
    ACE_TAPE_DICTIONARY,
    ACE_TAPE_BYTES,
    ACE_TAPE_HEADERLESS,
    ACE_TAPE_CUSTOM,
} AceTapeKind;

typedef enum {
    ACE_TAPE_SOUND,
    ACE_TAPE_BAD_HEADER,
    ACE_TAPE_NO_DATA,
    ACE_TAPE_SHORT_DATA,
    ACE_TAPE_BAD_DATA,
} AceTapeFault;

/* A header with its data, or a block that stands alone. */
typedef struct {
    guint first, end; /* its blocks */
    AceTapeKind kind;
    AceTapeFault fault;
    AceTapeHeader header;     /* with none, only its length is set */
    const AceTapeBlock *data; /* or NULL */
} AceTapeFile;

AceTape *ace_tape_new(void);
void ace_tape_free(AceTape *tape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceTape, ace_tape_free)

/* Appends the blocks of @other from @first up to @end. */
void ace_tape_append_part(AceTape *tape, const AceTape *other, guint first, guint end);

void ace_tape_append_block(AceTape *tape, guint8 flag, GBytes *payload);

/* Appends a header and its data. @name is in the Ace's characters, and is cut to fit. @dictionary
 * is NULL for a Bytes file. */
void ace_tape_append_file(AceTape *tape, const char *name, guint16 start, GBytes *data,
                          const AceTapeDictionary *dictionary);

const AceTapeBlock *ace_tape_block(const AceTape *tape, guint index);

/* Appends @size bytes as they were on the wire: the flag, the payload and the checksum. */
void ace_tape_append_bytes(AceTape *tape, const guint8 *bytes, gsize size);

/* The next block that is not custom, moving the head past it. NULL at the end of the tape. */
const AceTapeBlock *ace_tape_next_block(AceTape *tape);

/* Gives AceTapeFile, in order. They last until the tape changes. */
GArray *ace_tape_list_files(const AceTape *tape);

/* Returns false if @block is not a header. */
bool ace_tape_read_header(const AceTapeBlock *block, AceTapeHeader *header);

bool ace_tape_block_is_sound(const AceTapeBlock *block);

guint8 ace_tape_checksum(const guint8 *bytes, gsize size);
