\ Songs and effects, for a sound board or the speaker, which the Music workspace edits.
\
\ A song is one word that holds no address, so it can move. Its first cell is the offset to its
\ body, which a live change may put elsewhere. The body’s first byte is the frames in a row. Then
\ come rows and commands:
\   0-63  A row. Each voice has two bits, from the lowest: its style follows, and its note follows.
\   64    Stop.
\   65    Return from a pattern.
\   66    Call the pattern that is as far on as the next two bytes say. A loop is a call too.
\ A style is 16 * volume + fade. A note is 16 * octave + semitone, 128 + noise, or 0 for silence.
\
\ MUSIC-PACE takes the same T-states with a board and without, so a game cannot tell. It always
\ works both, and a mask keeps one of them silent.

\ @include <frames>

\ Writing songs

0 VARIABLE (OPEN-SONG)
CREATE (STYLES) 6 ALLOT
CREATE (PATTERNS) 52 ALLOT

: (BAD-MUSIC) ( -- ) CR 98 15421 C! ABORT ;

: (PATTERN?) ( flag -- ) 0= IF ." Not a pattern" (BAD-MUSIC) THEN ;

\ Each voice starts at volume 15 with no fade. The 256 makes its first note store that.
: (NEW-STYLES) ( -- ) 6 0 DO 496 I (STYLES) + ! 2 +LOOP ;

: (NEW-SONG) ( link -- )
  (OPEN-SONG) !  (NEW-STYLES)  52 0 DO 0 I (PATTERNS) + C! LOOP ;

\ Reads a cell’s counted text. The note is 254 for a dot, and 255 if the text is wrong.
\ @code (READ-CELL) ( address style -- note style2 )
        call POP_BC
        rst 18h
        ld a,(de)
        inc de
        ld l,a
        ld h,0
        add hl,de
        ld (hl),0
        ex de,hl
        ld a,(hl)
        inc hl
        ld e,254
        cp '.'
        jr z,last
        ld e,0
        cp '-'
        jr z,last
        ld b,e
        cp 'N'
        jr nz,letter
        ld d,32
        call number
        jr nc,wrong
        or 128
        jr volume
letter: sub 'A'
        cp 7
        jr nc,wrong
        push hl
        ld hl,semitones
        ld e,a
        ld d,b
        add hl,de
        ld e,(hl)
        pop hl
        ld a,(hl)
        cp '#'
        jr nz,flat
        inc e
        inc hl
flat:   cp 'b'
        jr nz,octave
        dec e
        inc hl
octave: ld a,(hl)
        inc hl
        sub '1'
        cp 7
        jr nc,wrong
        inc a
        call times16
        add a,e
        ld e,a
        and 15          ; B sharp and C flat are in the next octave and the last
        cp 12
        ld a,e
        jr c,range
        jr z,above
        sub 8
above:  add a,4
range:  cp 16
        jr c,wrong
        cp 128
        jr nc,wrong
volume: ld e,a
        ld d,16
        ld a,(hl)
        cp ':'
        jr nz,fade
        inc hl
        call number
        jr nc,wrong
        call times16
        xor c
        and 0F0h
        xor c
        ld c,a
fade:   ld a,(hl)
        cp '/'
        jr nz,last
        inc hl
        call number
        jr nc,wrong
        xor c
        and 15
        xor c
        ld c,a
last:   ld a,(hl)
        or a
        jr z,done
wrong:  ld e,255
done:   ld d,0
        push bc
        rst 10h
        pop de
        rst 10h
        jp (iy)

; Reads one or two digits at HL into A. The carry is set if they are there, and less than D.
number: ld a,(hl)
        sub '0'
        cp 10
        ret nc
        inc hl
        ld b,a
        ld a,(hl)
        sub '0'
        cp 10
        jr nc,whole
        inc hl
        inc b
        sub 10
tens:   add a,10
        djnz tens
        ld b,a
whole:  ld a,b
        ld b,0
        cp d
        ret

times16: dup 4
        add a,a
        edup
        ret

semitones: db 9,11,0,2,4,5,7
\ @end

\ Lays down the next cell, and gives its two bits of the row’s first byte.
: (CELL,) ( style-address -- bits )
  >R 32 WORD I @ (READ-CELL)
  OVER 255 = IF ." Not a note" (BAD-MUSIC) THEN
  DUP I @ = IF DROP 0 ELSE DUP I ! C, 1 THEN  R> DROP
  SWAP DUP 254 = IF DROP ELSE C, 2+ THEN ;

\ Makes a word that gives a song’s address. Each row lasts for 1 to 255 frames.
\ Its patterns follow, then ORDER or LOOPING or both, and then END-SONG.
\ Example:
\   10 SONG JINGLE
\   PATTERN A
\   ~| C5 E4 .
\   ~| G5 C4 .
\   ORDER AA
\   END-SONG
\   JINGLE PLAY-SONG
DEFINER SONG ( frames -- ) 2 , C, 66 C, HERE (NEW-SONG) 0 ,
DOES> ( -- song ) ;

: (PATTERN) ( letter -- address )
  65 - DUP 26 U< (PATTERN?) DUP + (PATTERNS) + ;

: (SONG-LINK) ( -- address ) (OPEN-SONG) @ DUP (PATTERN?) ;

\ Starts a pattern of the song. Its name follows, which is one letter from A to
\ Z, and then its rows.
\ Example:
\   10 SONG JINGLE
\   PATTERN A
\   ~| C5 E4 .
\   PATTERN B
\   ~| G5 C4 .
\   ORDER ABA
\   END-SONG
\   JINGLE PLAY-SONG
: PATTERN ( -- )
  32 WORD DUP C@ 1 = (PATTERN?) 1+ C@ (PATTERN)
  DUP @ (SONG-LINK) @ OR 0= (PATTERN?)  65 C, HERE SWAP !  (NEW-STYLES) ;

\ Lays down the row that follows it: three cells in a song, or one in an effect.
\ A cell is a note from C1 to B7, a noise from N0 to N31, a dash for silence or
\ a dot to go on. C4:12/3 has a volume of 12 and a fade of 3, each from 0 to 15.
\ Example:
\   20 SONG CHORD
\   PATTERN A
\   ~| F#4:15/2 Bb3:12 N8/6
\   ~| . - .
\   ORDER A
\   END-SONG
\   CHORD PLAY-SONG
: ~| ( -- )
  0 C, HERE 1- (STYLES) (CELL,)
  (OPEN-SONG) @ IF (STYLES) 2+ (CELL,) 4 * + (STYLES) 4 + (CELL,) 16 * + THEN
  SWAP C! ;

: (CALL,) ( address -- ) 66 C, HERE 2+ - , ;

\ Lays down a call for each letter that follows, and gives the address of the first.
: (PARTS,) ( -- address )
  (SONG-LINK) @ 0= IF 65 C, HERE (SONG-LINK) 2+ - (SONG-LINK) ! THEN
  HERE 32 WORD 1+ DUP 1- C@ OVER + SWAP DO
    I C@ (PATTERN) @ DUP (PATTERN?) DUP C@ 64 < (PATTERN?) (CALL,)
  LOOP ;

\ Gives the patterns that the song plays once. Their letters follow, with no
\ spaces.
\ Example:
\   10 SONG JINGLE
\   PATTERN A
\   ~| C5/4 . .
\   ORDER AAA
\   END-SONG
\   JINGLE PLAY-SONG
: ORDER ( -- ) (PARTS,) DROP ;

\ Gives the patterns that the song plays over and over, after those of its
\ ORDER. Their letters follow, with no spaces.
\ Example:
\   10 SONG ROUND
\   PATTERN A
\   ~| C5/4 . .
\   LOOPING A
\   END-SONG
\   ROUND START-SONG  START-PACE 50 MUSIC-PACE  MUSIC? .  STOP-MUSIC
\ Prints: 1
: LOOPING ( -- ) (PARTS,) (CALL,) ;

\ Makes a word that gives an effect’s address. Each row has one cell, and lasts
\ for 1 to 255 frames. The rows follow, and then END-EFFECT.
\ Example:
\   2 EFFECT JUMPING
\   ~| C5
\   ~| G5
\   END-EFFECT
\   JUMPING START-EFFECT LISTEN
DEFINER EFFECT ( frames -- ) 2 , C, 0 (NEW-SONG) DOES> ( -- effect ) ;

\ Ends an effect.
\ Example:
\   20 EFFECT CRASH
\   ~| N24/3
\   END-EFFECT
\   CRASH START-EFFECT LISTEN
: END-EFFECT ( -- ) 64 C, 0 (NEW-SONG) ;

\ Ends a song.
\ Example:
\   10 SONG PIP
\   PATTERN A
\   ~| A5 . .
\   ORDER A
\   END-SONG
\   PIP PLAY-SONG
: END-SONG ( -- ) (SONG-LINK) @ (PATTERN?) END-EFFECT ;

\ The player

\ The song and the effect each have a track:
\   0  0 if stopped, 1 if playing, or 2 if its clock has yet to start
\   1  The frame that it has reached, as the low byte of FRAMES
\   2  The frames left of this row, and then the frames in a row
\   4  The address of the next row, and then where its pattern returns to
\   8  Three voices: a style, a level in quarters of a step of volume, and a note
\  17  The count of rows that it has played, and then its song or effect
CREATE (SONG-TRACK) 0 , 0 , 0 , 0 , 0 , 0 , 0 , 0 , 0 , 0 , 0 C,
CREATE (EFFECT-TRACK) 0 , 0 , 0 , 0 , 0 , 0 , 0 , 0 , 0 , 0 , 0 C,

\ How many of the chip’s channels are out of date.
0 VARIABLE (UNSENT)

\ The select and data ports, a mask that is 255 for a board, and 1 if a board is to be looked for.
CREATE (BOARD) 253 C, 255 C, 0 C, 1 C,

\ Moves the track at HL on by a frame. Destroys all the main registers.
\ @code (ADVANCE) ( -- )
        ld a,3
        ld ({(UNSENT)}),a
        ld b,a
        push hl
        ld de,8
        add hl,de
fade:   ld a,(hl)
        and 15
        ld c,a
        inc hl
        ld a,(hl)
        sub c
        jr nc,faded
        xor a
faded:  ld (hl),a
        inc hl
        inc hl
        djnz fade
        pop hl
        inc hl
        inc hl
        dec (hl)
        ret nz
        inc hl
        ld a,(hl)
        dec hl
        ld (hl),a
        inc hl
        inc hl
        push hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
next:   ld a,(de)
        inc de
        cp 64
        jr c,row
        jr z,stop
        rra
        jr nc,enter
        ldi de,(hl)
        dec hl
        dec hl
        jr next
enter:  ex de,hl
        ldi bc,(hl)
        ex de,hl
        ld (hl),de
        ex de,hl
        add hl,bc
        ex de,hl
        jr next

stop:   pop hl
        ld de,-4
        add hl,de
        ld (hl),0
        ld de,9
        add hl,de
        ld e,3
        ld b,e
hush:   ld (hl),d
        add hl,de
        djnz hush
        ret

row:    ld c,a
        ld b,3
voice:  inc hl
        inc hl
        rr c
        jr nc,styled
        ld a,(de)
        inc de
        ld (hl),a
styled: ld a,(hl)
        inc hl
        rr c
        jr nc,held
        rrca
        rrca
        or 3
        and 63
        ld (hl),a
        ld a,(de)
        inc de
        inc hl
        ld (hl),a
        dec hl
        or a
        jr nz,held
        ld (hl),a
held:   djnz voice
        ex (sp),hl
        ld (hl),de
        pop hl
        inc hl
        inc hl
        inc (hl)
        ret nz
        inc hl
        inc (hl)
        ret
\ @end

\ Gives in DE the entry for note A in the table at HL, halved B times and rounded. Destroys A, B
\ and HL.
\ @code (PITCH) ( -- )
        and 15
        add a,a
        ld e,a
        ld d,0
        add hl,de
        ld a,(hl)
        inc hl
        ld d,(hl)
halve:  srl d
        rra
        djnz halve
        ld e,a
        ret nc
        inc de
        ret
\ @end

\ Brings the next of the chip’s channels up to date, or sets Z if none is left. Destroys all the
\ main registers unless it sets Z, and A and HL if it does.
\ @code (CHANNEL) ( -- )
        ld hl,{(UNSENT)}
        ld a,(hl)
        or a
        ret z
        dec (hl)
        ld hl,{(SONG-TRACK)}+9
        ld de,0809h     ; the register of its volume, and its two bits in the mixer
        cp 2
        jr z,second
        jr nc,chosen
        ld de,0A24h
        ld hl,{(SONG-TRACK)}+15
        ld a,({(EFFECT-TRACK)})
        or a
        jr z,chosen
        ld hl,{(EFFECT-TRACK)}+9
        jr chosen
second: ld de,0912h
        ld hl,{(SONG-TRACK)}+12
chosen: ld a,(hl)
        rrca
        rrca
        and 15
        jr z,volume
        push af
        push de
        inc hl
        ld a,(hl)
        or a
        jp m,noise
        ld c,d
        dup 4
        rrca
        edup
        and 7
        ld b,a
        ld a,(hl)
        ld hl,periods
        call {(PITCH)}
        ld a,c
        add a,a
        and 7
        ld h,d
        ld d,a
        call write
        inc d
        ld e,h
        ld b,7
        jr mix
noise:  and 31
        ld e,a
        ld d,6
        ld b,38h
mix:    call write
        pop de
        push de
        ld a,b
        and e
        ld b,a
        ld hl,mixer
        ld a,(hl)
        or e
        xor b
        ld (hl),a
        ld e,a
        ld d,7
        call write
        pop de
        pop af
volume: ld hl,{(BOARD)}+2
        and (hl)
        ld e,a
        or 1

; Writes E to register D. Destroys A and C, and keeps the flags.
write:  ld a,({(BOARD)})
        ld c,a
        out (c),d
        ld a,({(BOARD)}+1)
        ld c,a
        out (c),e
        ret

mixer:  db 3Fh
; Octave 0, for a chip at 1.625 MHz
periods: dw 6211,5863,5534,5223,4930,4653,4392,4145,3913,3693,3486,3290
\ @end

\ The keyboard’s byte and the joystick’s a frame ago, so that only a new press counts.
0 VARIABLE (HELD)

\ Stops both tracks and clears Z if a key or the joystick has been pressed. Destroys A, C and HL.
\ @code (PRESSED) ( -- )
        ld hl,{(HELD)}
        xor a
        in a,(0FEh)
        ld c,a
        cpl
        and (hl)
        ld (hl),c
        and 31
        jr nz,stop
        inc hl
        ld c,(hl)
        in a,(1)
        ld (hl),a
        inc c           ; An empty port is never 0.
        dec c
        jr z,rested
        xor a
rested: and 2Fh
        ret z
stop:   ld a,0
        ld ({(SONG-TRACK)}),a
        ld ({(EFFECT-TRACK)}),a
        ret
\ @end

\ Sounds two voices for up to seven frames in which neither changes. The interrupt would chop them
\ into a buzz, so it is off, and this counts the frames. Each set of registers has a voice’s phase
\ in HL, its step in DE and its mask in B. Destroys A and C.
\ @code (SUSTAIN) ( -- )
        ld a,({(BOARD)}+2)
        or a
        ret nz
        ld a,({(SONG-TRACK)})
        dec a
        ret nz
        ld a,({(SONG-TRACK)}+2)
        dec a
        ret z
        ld c,7
        cp c
        jr nc,fades
        ld c,a
fades:  push hl
        ld hl,({(SONG-TRACK)}+8)
        call limit
        ld hl,({(SONG-TRACK)}+11)
        call limit
        pop hl
        ld a,c
        or a
        ret z
        ld (left),a
        di
frame:  ld c,207        ; times 312 T-states, and the rest of the frame takes 312 more
round:  call turn
        ld a,0
        ld a,0
        call turn
        call turn
        call turn
        dec c
        jp nz,round
        dup 2
        add hl,de
        add hl,de
        exx
        edup
        push hl
        ld hl,FRAMES
count:  inc (hl)
        inc hl
        jr z,count
        call {(PRESSED)}
        ld hl,left
        jr z,more
        ld (hl),1
more:   dec (hl)
        pop hl
        push hl         ; to make up the time
        pop hl
        jp nz,frame
        ei
        ret

turn:   add hl,de
        ld a,h
        and b
        exx
        jp m,high
        in a,(0FEh)
        ret
high:   out (0FEh),a
        ret

; Lowers C to the frames for which the voice with style L and level H will still sound.
limit:  ld a,l
        and 15
        ret z
        ld l,a
        ld a,h
        sub 4
        ret c
        ld h,-1
fade:   inc h
        sub l
        jr c,lower
        bit 3,h
        jr z,fade
lower:  ld a,h
        cp c
        ret nc
        ld c,a
        ret

left:   db 0
\ @end

\ Sounds the voices whose levels are at HL and DE on the speaker, until the low byte of FRAMES is
\ not C. They take turns of 78 T-states, each with a phase accumulator. Destroys all but IX and IY.
\ @code (SPEAK) ( -- )
        ld a,({(BOARD)}+2)
        cpl
        and 128
        ld b,a
        ld a,(hl)
        cp 4
        inc hl
        ld a,(hl)
        dec hl
        jr c,tones
        add a,a
        jr c,noise
tones:  push bc
        push de
        or a
        sbc hl,de
        push af
        add hl,de
        ld de,phases
        call tune
        pop af
        jr nz,duet
        pop af          ; One voice takes both turns, half a step apart.
        pop af
        push bc
        push de
        push hl
        exx
        pop bc
        pop de
        ld hl,de
        srl hl
        add hl,bc
        pop bc
        exx
        jr wave
duet:   exx
        pop hl
        pop bc
        ld de,phases+2
        call tune
        ld a,(FRAMES)
        cp c
        ret nz
        call {(SUSTAIN)}
        ld a,(FRAMES)
        ld c,a
        ld (phases+2),hl
        exx
        ld c,a
        ld (phases),hl
wave:   add hl,de
        ld a,h
        and b
        ld a,0
        jp m,high
        in a,(0FEh)
        exx
        ld a,(FRAMES)
        cp c
        jp z,wave
        ret
high:   out (0FEh),a
        exx
        ld a,(FRAMES)
        cp c
        jp z,wave
        ret

noise:  rrca
        ld e,a
        inc e
        ld hl,(seed)
hiss:   add hl,hl
        sbc a,a
        and 2Dh
        xor l
        ld l,a
        ld (seed),hl
        ld d,e
        and b
        ld a,0
        jp m,click
        in a,(0FEh)
        jp hold
click:  out (0FEh),a
        jp hold         ; so that both ways take as long
hold:   ld a,(FRAMES)
        cp c
        ret nz
        dec d
        jr nz,hold
        jr hiss

; Gives the step in DE and the phase in HL, for the voice at HL, and clears B if that is silent.
; The phase at DE moves on by a frame’s 416 steps, so the time of the interrupt does not flatten
; the note.
tune:   ld a,(hl)
        cp 4
        jr c,silent
        inc hl
        ld a,(hl)
        or a
        jp m,silent
        push de
        push bc
        cpl
        dup 4
        rrca
        edup
        and 7
        inc a
        ld b,a
        ld a,(hl)
        ld hl,steps
        call {(PITCH)}
        ld hl,de
        add hl,hl
        add hl,de
        add hl,hl
        add hl,hl
        add hl,de
        dup 5
        add hl,hl
        edup
        pop bc
        ex (sp),hl
        ex de,hl
        ex (sp),hl
        ld a,(de)
        add a,l
        ld (de),a
        ld l,a
        inc de
        ld a,(de)
        adc a,h
        ld (de),a
        ld h,a
        pop de
        ret
silent: ld hl,0
        ld de,hl
        ld b,h
        ret

seed:   dw 0ACE1h
phases: dw 0,0
; Octave 8, in 65,536ths of a wave for each 156 T-states
steps:  dw 13168,13951,14781,15660,16591,17577,18622,19730,20903,22146,23463,24858
\ @end

\ Does the next short job, or else sounds the speaker until the interrupt. C is the low byte of
\ FRAMES, and B is 0 for one voice or 3 for two. Destroys all but IX and IY.
\ @code (PLAY-ON) ( -- )
        ld hl,{(EFFECT-TRACK)}
        call behind
        jp nz,{(ADVANCE)}
        ld hl,{(SONG-TRACK)}
        call behind
        jp nz,{(ADVANCE)}
        call {(CHANNEL)}
        ret nz
        ld de,{(EFFECT-TRACK)}+9
        ld hl,0
        ld a,({(EFFECT-TRACK)})
        or a
        jr nz,speak
        ld de,{(SONG-TRACK)}+9
        ld l,b
speak:  add hl,de
        ex de,hl
        jp {(SPEAK)}

; Clears Z if the track at HL has a frame to play, and counts that frame. Destroys A.
behind: ld a,(hl)
        or a
        ret z
        ld (hl),1
        inc hl
        dec a
        jr z,going
        ld (hl),c
        dec hl
        ret
going:  ld a,(hl)
        cp c
        ret z
        inc a
        ld (hl),a
        dec hl
        or 1
        ret
\ @end

\ @code (UPDATE-BOARD) ( -- )
        ld a,3
        ld ({(UNSENT)}),a
more:   call {(CHANNEL)}
        jr nz,more
        jp (iy)
\ @end

\ @code (STOP-TRACK) ( track -- )
        rst 18h
        ex de,hl
        ld b,17
clear:  ld (hl),0
        inc hl
        djnz clear
        jp {(UPDATE-BOARD)}
\ @end

\ The search for a board has no branch, so it takes as long whatever it finds.
\ @code (START-TRACK) ( song track -- )
        call POP_BC
        rst 18h
        push de
        ex de,hl
        ld de,(hl)
        add hl,de
        ex de,hl
        ld hl,bc
        ld (hl),2
        inc hl
        inc hl
        ld (hl),1
        inc hl
        ex de,hl
        ldi
        ex de,hl
        ldi (hl),de
        ld b,13
clear:  ld (hl),0
        inc hl
        djnz clear
        pop de
        ld (hl),de
        ld a,({(BOARD)}+3)
        or a
        jr z,done
        ld hl,0FFFDh
        ld d,h
        call probe
        push af
        ld hl,0DFDDh
        ld d,l
        call probe
        pop bc
        ld c,a
        or b
        ld ({(BOARD)}+2),a
        ld a,c
        and 20h
        xor 0FDh
        ld ({(BOARD)}),a
        or 2
        ld ({(BOARD)}+1),a
done:   jp (iy)

; Gives 255 in A if a register that is selected at port L and written at H can be read at D, or
; else 0. The register is the envelope’s period, which songs do not use. Destroys BC and E.
probe:  ld c,l
        ld a,11
        out (c),a
        ld b,55h
        call echo
        ld e,a
        ld b,0AAh
        call echo
        or e
        sub 1
        sbc a,a
        ret
echo:   ld c,h
        out (c),b
        ld c,d
        in a,(c)
        xor b
        ret
\ @end

\ Playing

\ Starts a song, in place of any other. MUSIC-PACE or LISTEN then plays it.
\ Example:
\   10 SONG JINGLE
\   PATTERN A
\   ~| C5/4 E4 .
\   ORDER AAA
\   END-SONG
\   JINGLE START-SONG  START-PACE 40 MUSIC-PACE
: START-SONG ( song -- ) (SONG-TRACK) (START-TRACK) ;

\ Starts an effect, in place of any other. It borrows the third voice of a
\ board, or the speaker, while the song goes on in time.
\ Example:
\   2 EFFECT JUMPING
\   ~| C5
\   ~| G5
\   END-EFFECT
\   JUMPING START-EFFECT  START-PACE 10 MUSIC-PACE
: START-EFFECT ( effect -- ) (EFFECT-TRACK) (START-TRACK) ;

\ Stops the song and the effect, and silences the board.
\ Example: STOP-MUSIC MUSIC? .
\ Prints: 0
: STOP-MUSIC ( -- ) (SONG-TRACK) (STOP-TRACK) (EFFECT-TRACK) (STOP-TRACK) ;

\ 1 while a song or an effect is playing.
\ Example: MUSIC? .
\ Prints: 0
: MUSIC? ( -- flag )
  (SONG-TRACK) C@ (EFFECT-TRACK) C@ OR (UNSENT) C@ OR 0> ;

\ Moves the song on by so many rows, in silence.
\ Example:
\   10 SONG JINGLE
\   PATTERN A
\   ~| C5 . .
\   ~| G5 . .
\   ORDER A
\   END-SONG
\   JINGLE START-SONG 1 SKIP-ROWS LISTEN
\ @code SKIP-ROWS ( n -- )
        call POP_BC
row:    ld a,b
        or c
        jr z,done
        dec bc
        push bc
        ld a,({(SONG-TRACK)}+3)
frame:  push af
        ld hl,{(SONG-TRACK)}
        ld a,(hl)
        or a
        call nz,{(ADVANCE)}
        pop af
        dec a
        jr nz,frame
        pop bc
        jr row
done:   jp (iy)
\ @end

\ Does what PACE does, and plays the song and the effect while it waits. On the
\ speaker you hear the effect, or else the song’s first voice.
\ Example: : T START-PACE CLOCK 25 0 DO 2 MUSIC-PACE LOOP CLOCK SWAP - . ;  T
\ Prints: 50
\ @code MUSIC-PACE ( frames -- )
        ei
        rst 18h
        ld hl,({(DUE)})
        add hl,de
        ld de,(FRAMES)
        push hl
        scf
        sbc hl,de
        pop hl
        jp p,early
        ld hl,(LATE)
        inc hl
        ld (LATE),hl
        ex de,hl
        inc hl
early:  ld ({(DUE)}),hl
wait:   ld bc,(FRAMES)
        ld hl,({(DUE)})
        scf
        sbc hl,bc
        jp m,done
        ld b,0
        call {(PLAY-ON)}
        jr wait
done:   in a,(0FEh)     ; where the keyboard’s routine will leave the speaker
        jp (iy)
\ @end

\ Plays until the next interrupt, or gives 1 if nothing is playing.
\ @code (LISTEN) ( -- flag )
        ei
        ld a,({(SONG-TRACK)})
        ld hl,{(EFFECT-TRACK)}
        or (hl)
        ld de,1
        jr z,done
        call {(PRESSED)}
        ld bc,(FRAMES)
        ld b,3
more:   push bc
        call {(PLAY-ON)}
        pop bc
        ld a,(FRAMES)
        cp c
        jr z,more
        ld de,0
done:   rst 10h
        jp (iy)
\ @end

\ Plays what has been started, until it ends or a key or the joystick is
\ pressed. The speaker has the song’s first two voices. Then all is silent.
\ Example:
\   20 EFFECT CRASH
\   ~| N24/3
\   END-EFFECT
\   CRASH START-EFFECT LISTEN
: LISTEN ( -- ) -256 (HELD) !  FRAME BEGIN (LISTEN) UNTIL STOP-MUSIC ;

\ Plays a song for a title screen, until it ends or a key or the joystick is
\ pressed. A board has three voices, and the speaker two.
\ Example:
\   15 SONG JINGLE
\   PATTERN A
\   ~| E5 C4 N4/8
\   ~| G5 E4 .
\   ORDER AA
\   END-SONG
\   JINGLE PLAY-SONG
: PLAY-SONG ( song -- ) START-SONG LISTEN ;

\ The mode is the last two bytes of (BOARD). The old board is silenced first.
: (USE-OUTPUT) ( ports mode -- )
  0 (BOARD) 2+ ! (UPDATE-BOARD)  (BOARD) 2+ ! (BOARD) ! ;

\ Plays music on the speaker, even if there is a sound board.
\ Example:
\   20 EFFECT PIP
\   ~| A5
\   END-EFFECT
\   USE-SPEAKER  PIP START-EFFECT LISTEN
: USE-SPEAKER ( -- ) -3 0 (USE-OUTPUT) ;

\ Plays music on the sound board at these two ports. A Minstrel’s is at 216 and
\ 208.
\ Example:
\   20 EFFECT PIP
\   ~| A5
\   END-EFFECT
\   253 255 USE-BOARD  PIP START-EFFECT LISTEN
: USE-BOARD ( select data -- ) 256 * + 255 (USE-OUTPUT) ;

\ Plays the next song or effect on a Boldfield or Ace User sound board if there
\ is one, or else on the speaker. A program starts like this.
\ Example:
\   20 EFFECT PIP
\   ~| A5
\   END-EFFECT
\   USE-SPEAKER FIND-BOARD  PIP START-EFFECT LISTEN
: FIND-BOARD ( -- ) -3 256 (USE-OUTPUT) ;

\ Live changes

\ Goes on from the same row of the new body. It skips at a frame a row, to be quick.
: (SONG-CHANGED) ( song -- )
  DUP (SONG-TRACK) 19 + @ = (SONG-TRACK) C@ * IF
    (SONG-TRACK) 17 + @ OVER START-SONG  1 (SONG-TRACK) 3 + C! SKIP-ROWS
    DUP DUP @ + C@ (SONG-TRACK) 3 + C!
  THEN DROP ;

: (EFFECT-CHANGED) ( effect -- )
  DUP (EFFECT-TRACK) 19 + @ = (EFFECT-TRACK) C@ * IF START-EFFECT ELSE DROP THEN ;
