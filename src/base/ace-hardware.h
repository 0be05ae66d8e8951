/* The Jupiter Ace's hardware, in figures. */
#pragma once

#define ACE_CLOCK_HZ 3250000
#define ACE_LINE_TSTATES 208
#define ACE_FRAME_TSTATES 64896   /* 312 lines */
#define ACE_PICTURE_LINES 192     /* the picture is at the start of the frame... */
#define ACE_PICTURE_TSTATES 128   /* ...and of each line */
#define ACE_INTERRUPT_START 51584 /* INT is a level, held through lines 248 to 255 */
#define ACE_INTERRUPT_TSTATES 1664
#define ACE_IDLE_BUS 0x20 /* what is read where nothing answers */

#define ACE_COLUMNS 32
#define ACE_ROWS 24
#define ACE_SCREEN_WIDTH 256
#define ACE_SCREEN_HEIGHT 192
#define ACE_INVERSE 0x80       /* in a screen cell */
#define ACE_INPUT_CAPACITY 702 /* what the screen can hold of a line that is being typed */

#define ACE_BLOCK_SIZE 0x400 /* each RAM on the board, and each of its mirrors */
#define ACE_ROM_SIZE 0x2000
#define ACE_ROM_EXTENSION_SIZE 0x800 /* optional, and read where the characters are written */

#define ACE_ADDRESS_VIDEO 0x2000         /* the processor wins here, */
#define ACE_ADDRESS_VIDEO_WAITING 0x2400 /* and here it waits for the picture */
#define ACE_ADDRESS_CHARACTERS 0x2800
#define ACE_ADDRESS_CHARACTERS_WAITING 0x2C00
#define ACE_ADDRESS_RAM_MIRRORS 0x3000
#define ACE_ADDRESS_RAM 0x3C00
#define ACE_ADDRESS_RAM_PACK 0x4000
#define ACE_PAGE_SIZE 0xC000

/* An Ace's first K of RAM also appears at the three K below it. This gives its usual address. */
static inline unsigned
ace_unmirror(unsigned address)
{
    return address >= ACE_ADDRESS_RAM_MIRRORS && address < ACE_ADDRESS_RAM
               ? ACE_ADDRESS_RAM + address % ACE_BLOCK_SIZE
               : address;
}

#define ACE_CHARACTERS 128
#define ACE_CHARACTER_SIZE 8 /* rows, each a byte */

#define ACE_KEY_ROWS 8
#define ACE_KEYS_IN_ROW 5
#define ACE_PORT_CASSETTE_IN 0x20
#define ACE_PORT_CASSETTE_OUT 0x08

/* The Minstrel 4th */
#define ACE_MINSTREL_RAM_KB 51
#define ACE_MINSTREL_ROM_SIZE 0x4000 /* of an image, in which each byte is at its own address */
#define ACE_EXTRA_ROM_SIZE 0x1400    /* from the characters up to the RAM */
#define ACE_MINSTREL_IDLE_BUS 0x58
#define ACE_NTSC_FRAME_TSTATES 54496   /* 262 lines */
#define ACE_NTSC_INTERRUPT_START 46592 /* line 224 */
#define ACE_PORT_KEYBOARD 0xFE
#define ACE_PORT_RC2014_SELECT 0xD8 /* it is read here too */
#define ACE_PORT_RC2014_DATA 0xD0

/* Blocks on a cassette */
#define ACE_TAPE_NAME_LENGTH 10
#define ACE_TAPE_HEADER_SIZE 25
#define ACE_TAPE_FLAG_HEADER 0x00
#define ACE_TAPE_FLAG_DATA 0xFF

/* Add-ons */
#define ACE_PORT_JOYSTICK 0x01
#define ACE_PORT_BOLDFIELD_SELECT 0xFD
#define ACE_PORT_BOLDFIELD_DATA 0xFF
#define ACE_PORT_ACE_USER_SELECT 0xDD /* it is read here too */
#define ACE_PORT_ACE_USER_DATA 0xDF
#define ACE_AY_REGISTERS 16
#define ACE_AY_VOLUMES 8 /* the first of three registers */
#define ACE_ADDRESS_COLOUR_LATCH 0x2700
#define ACE_COLOUR_LATCHES                                                                         \
    0x80                   /* in a byte written there, with paper in bits 4-6 and ink in 0-2       \
                            */
#define ACE_COLOUR_WHITE 7 /* blue is 1, red 2 and green 4 */
#define ACE_COLOUR_GREEN 4 /* the ink that the board starts with, on black */
