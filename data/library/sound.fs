\ Effects and tunes on the Ace's speaker, which the processor must work by itself. A period is in
\ BEEP's units of 8 microseconds, and a frame is 2,496 of those.

\ @include <frames>
\ @include <tunes>

\ With a flag, interrupts are off for a clean note, and CLOCK stands still.
\ @code (WAVES) ( period step waves flag -- )
        rst 18h
        ld a,e
        or a
        jr z,start
        di
start:  call POP_BC
        rst 18h
        push de
        rst 18h
        ex de,hl
        pop de
wave:   ld a,b
        or c
        jr z,done
        xor a
        out (0FEh),a
        call half
        in a,(0FEh)
        call half
        add hl,de
        dec bc
        jr wave
done:   ei
        jp (iy)

; Takes 26 T-states for every two units in HL. The rest of a half wave takes as long as six turns.
half:   push bc
        ld b,h
        ld a,l
        srl b
        rra
        sub 6
        ld c,a
        ld a,b
        sbc a,0
        ld b,a
        jr c,over
        or c
        jr z,over
wait:   dec bc
        ld a,b
        or c
        jr nz,wait
over:   pop bc
        ret
\ @end

\ Makes a sound of so many waves, whose period changes by the step after each.
\ CLOCK goes on counting.
\ Example: 400 -3 100 SWEEP
: SWEEP ( period step waves -- ) 0 (WAVES) ;

\ Makes a noise of so many clicks. A larger size, up to 255, makes it lower and
\ longer.
\ Example: 100 600 HISS
\ @code HISS ( size clicks -- )
        call POP_BC
        rst 18h
        ld hl,(seed)
click:  ld a,b
        or c
        jr z,done
        add hl,hl
        sbc a,a
        and 2Dh
        xor l
        ld l,a
        xor a
        out (0FEh),a
        bit 0,l
        jr z,hold
        in a,(0FEh)
hold:   ld d,e
wait:   dec d
        jr nz,wait
        dec bc
        jr click
done:   ld (seed),hl
        jp (iy)
seed:   dw 0ACE1h
\ @end

\ A short rising sound. It takes less than a third of a frame.
\ Example: : T 3 0 DO BLIP 10 WAIT LOOP ;  T
: BLIP ( -- ) 80 -3 10 SWEEP ;

\ A short falling sound. It takes less than a third of a frame.
\ Example: : T 3 0 DO ZAP 10 WAIT LOOP ;  T
: ZAP ( -- ) 40 9 8 SWEEP ;

\ A short burst of noise. It takes less than a third of a frame.
\ Example: : T 12 0 DO BOOM FRAME LOOP ;  T
: BOOM ( -- ) 60 18 HISS ;

\ Plays a tune to its end on the speaker. CLOCK stands still during each note.
\ Example:
\   TUNE JINGLE  8 NOTE C4  8 NOTE E4  16 NOTE G4  END-TUNE
\   JINGLE PLAY
: PLAY ( tune -- )
  BEGIN DUP C@ WHILE
    DUP C@ OVER 1+ C@ ?DUP IF
      PERIOD SWAP 2496 3 PICK */ 0 SWAP 1 (WAVES)
    ELSE WAIT THEN 2+
  REPEAT DROP ;
