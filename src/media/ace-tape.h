/* A cassette as a list of blocks, and its .tap form.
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
 *
 * A .tap holds each block after a 2-byte length, in most files without its flag byte.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_TAPE_NAME_LENGTH 10
#define ACE_TAPE_HEADER_SIZE 25
#define ACE_TAPE_FLAG_HEADER 0x00
#define ACE_TAPE_FLAG_DATA 0xFF

typedef struct {
    guint8 flag;
    guint8 checksum; /* as recorded, which may be wrong */
    GBytes *payload;
} AceTapeBlock;

typedef struct {
    GArray *blocks; /* of AceTapeBlock */
    guint position; /* the block under the head */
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

AceTape *ace_tape_new(void);
void ace_tape_free(AceTape *tape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceTape, ace_tape_free)

void ace_tape_append_block(AceTape *tape, guint8 flag, GBytes *payload);

/* Appends a header and its data. @name is in the Ace's characters, and is cut to fit. @dictionary
 * is NULL for a Bytes file. */
void ace_tape_append_file(AceTape *tape, const char *name, guint16 start, GBytes *data,
                          const AceTapeDictionary *dictionary);

/* The block under the head, moving past it. NULL at the end of the tape. */
const AceTapeBlock *ace_tape_next_block(AceTape *tape);

/* Returns false if @block is not a header. */
bool ace_tape_read_header(const AceTapeBlock *block, AceTapeHeader *header);

bool ace_tape_block_is_sound(const AceTapeBlock *block);

guint8 ace_tape_checksum(const guint8 *bytes, gsize size);

GBytes *ace_tape_write_tap(const AceTape *tape, bool flag_bytes);

/* Whether @file begins as an Ace .tap of either form does. */
bool ace_tape_is_tap(GBytes *file);

AceTape *ace_tape_parse_tap(GBytes *file, GError **error);
