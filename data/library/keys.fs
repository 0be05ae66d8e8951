\ Keys that are held together, which INKEY cannot tell, and the joystick.

\ 1 if a key is down, whatever other keys are. Give it a letter in either case,
\ a digit, 32 for SPACE, 13 for ENTER, 1 for SHIFT or 2 for SYMBOL SHIFT.
\ Example: ASCII Q HELD? .
\ Prints: 0
\ @code HELD? ( character -- flag )
        rst 18h
        ld a,e
        cp 'a'
        jr c,upper
        sub 32
upper:  or 128
        ld hl,layout
        ld bc,0FEFEh    ; the first row, and the keyboard's port
row:    ld e,1
key:    cp (hl)
        jr z,found
        inc hl
        sla e
        bit 5,e
        jr z,key
        rlc b
        jr c,row
        ld e,0
found:  in a,(c)
        cpl
        and e
        ld de,0
        jr z,done
        inc e
done:   rst 10h
        jp (iy)

; With bit 7 clear, two of these could be taken for an address, where the tape is shrunk.
layout: abyte 128 1,2,"ZXCASDFGQWERT1234509876POIUY",13,"LKJH MNBV"
\ @end

\ 1 if any key is down.
\ Example: ANY-KEY? .
\ Prints: 0
: ANY-KEY? ( -- flag ) 254 IN 31 AND 31 < ;

\ The bit that JOYSTICK and CONTROLS set for up.
\ Effect: ( -- 1 )
\ Example: CONTROLS UP AND .  UP .
\ Prints: 0 1
1 CONSTANT UP

\ The bit that JOYSTICK and CONTROLS set for down.
\ Effect: ( -- 2 )
\ Example: CONTROLS DOWN AND .  DOWN .
\ Prints: 0 2
2 CONSTANT DOWN

\ The bit that JOYSTICK and CONTROLS set for right.
\ Effect: ( -- 4 )
\ Example: CONTROLS RIGHT AND .  RIGHT .
\ Prints: 0 4
4 CONSTANT RIGHT

\ The bit that JOYSTICK and CONTROLS set for left.
\ Effect: ( -- 8 )
\ Example: CONTROLS LEFT AND .  LEFT .
\ Prints: 0 8
8 CONSTANT LEFT

\ The bit that JOYSTICK and CONTROLS set for the fire button.
\ Effect: ( -- 32 )
\ Example: CONTROLS FIRE AND .  FIRE .
\ Prints: 0 32
32 CONSTANT FIRE

0 VARIABLE (PLUGGED)

\ The sum of UP, DOWN, RIGHT, LEFT and FIRE, for the joystick’s switches that
\ are closed. An empty port looks like FIRE, so it is 0 until the stick has been
\ seen at rest.
\ Example: JOYSTICK FIRE AND .
\ Prints: 0
: JOYSTICK ( -- bits )
  1 IN DUP 0= (PLUGGED) @ OR DUP (PLUGGED) ! * 47 AND ;

\ @code (KEYS) ( -- bits )
        ld hl,keys
        ld de,0
        ld c,0FEh
next:   ld b,(hl)
        inc hl
        in a,(c)
        and (hl)
        inc hl
        jr nz,open
        ld a,(hl)
        or e
        ld e,a
open:   inc hl
        ld a,(hl)
        or a
        jr nz,next
        rst 10h
        jp (iy)

; The row, the key's bit in that, and what it stands for
keys:   db 0FBh,1,UP, 0EFh,16,UP, 0FDh,1,DOWN, 0EFh,8,DOWN, 0DFh,2,LEFT, 0F7h,16,LEFT
        db 0DFh,1,RIGHT, 0EFh,4,RIGHT, 7Fh,1,FIRE, 7Fh,2,FIRE, 0
\ @end

\ The sum of UP, DOWN, RIGHT, LEFT and FIRE, from the joystick and the keys: Q,
\ A, O and P or the cursor keys, and SPACE or M to fire. Use FAST, or else an
\ arrow with SPACE is BREAK.
\ Example:
\   : STEER ( x -- x2 )
\     CONTROLS LEFT AND IF 1- THEN  CONTROLS RIGHT AND IF 1+ THEN ;
\   15 STEER .
\ Prints: 15
: CONTROLS ( -- bits ) JOYSTICK (KEYS) OR ;
