; Chapter 15. The signal on tape
;
; A block is a square wave. The figures are T-states for each half of a wave.
;
;       leader            sync        0           1
;       |--|__|--|__|--|__|-|_|       |-|_|       |---|___|
;       2011              600 790     801         1591
;
; After the sync come a flag byte, the payload, and the XOR of the payload, each highest bit first.
; Both routines keep the payload's address, count and XOR in the alternate HL, DE and C. Interrupts
; are off while they work, and SPACE stops them.

; Saving

HEADER_LEADER   = 8192          ; half waves
DATA_LEADER     = 1024

; Waits 13 T-states for each of B, then changes the level, which is kept in C. Keeps DE and HL.
        routine send_edge
        djnz    .
        ld      a, c
        xor     CASSETTE_OUT
        ld      c, a
        out     (PORT), a
        ret

; Sends A. The first half of a bit is cut short by the time spent between bits, or between bytes.
SEND_ZERO       = 57
SEND_ONE        = 118
BETWEEN_BITS    = 4
BETWEEN_BYTES   = 14

        routine send_byte
        ld      e, BETWEEN_BYTES
; The same, after a pause of E.
send_bits:
        scf                             ; a bit to follow the others out, and mark the end
        rla
        ld      l, a
1:      ld      a, SEND_ZERO
        jr      nc, 2f
        ld      a, SEND_ONE
2:      ld      h, a
        sub     e
        ld      b, a
        call    send_edge
        ld      b, h
        call    send_edge
        ld      e, BETWEEN_BITS
        sla     l
        jr      nz, 1b
        jp      check_space

; Saves DE bytes from HL as a block, with C as its flag: 0 for a header, and 0xFF for data.
        fixed   SAVE_BLOCK
        di
        ld      a, c
        ld      c, 0
        exx
        ld      l, a
        ld      de, DATA_LEADER
        ld      c, e
        and     a
        jr      nz, 1f
        ld      d, HEADER_LEADER >> 8
1:      call    check_space
        ld      b, 144
        call    send_edge
        dec     de
        ld      a, d
        or      e
        jr      nz, 1b
        ld      b, 40
        call    send_edge
        ld      b, 56
        call    send_edge
        ld      a, l
        ld      e, BETWEEN_BITS
        call    send_bits
2:      exx
        ld      a, d
        or      e
        ld      a, c
        jr      z, 3f
        xor     (hl)
        ld      c, a
        ld      a, (hl)
        inc     hl
        dec     de
        exx
        call    send_byte
        jr      2b
3:      exx
        call    send_byte
        ei
        ret

; Loading
;
; Only the time from edge to edge counts, so the signal may be either way up. It is measured in
; turns of the loop in time_edge, which takes 43 T-states.

SHORTEST_LEADER = 80            ; for a whole wave
LONGEST_LEADER  = 106
LEADER_WAVES    = 128           ; in a row, before it is believed
LONGEST_SYNC    = 28            ; for its first half
LONGEST_ZERO    = 52            ; for a whole wave

; Times a whole wave, and gives the count in B. Clears carry if the signal stops. The level is kept
; in C. Keeps DE and HL.
        routine time_wave
        ld      b, 0
        call    time_edge
        ret     nc
; The same for half a wave, adding to B.
time_edge:
        inc     b
        ret     z
        in      a, (PORT)
        xor     c
        and     CASSETTE_IN
        jr      z, time_edge
        xor     c
        ld      c, a
        scf
        ret

; Gives the next byte in L. Clears carry if the signal stops. Keeps DE.
        routine receive_byte
        call    check_space
        ld      l, 1                    ; a bit to go before the others, and mark the end
1:      and     a
        call    time_wave
        ret     nc
        ld      a, LONGEST_ZERO
        cp      b
        rl      l
        jr      nc, 1b
        ret

; Waits for a leader, and for the sync at its end. Keeps D.
        routine await_sync
1:      ld      e, LEADER_WAVES
2:      call    check_space
        and     a
        call    time_wave
        ld      a, b
        sub     SHORTEST_LEADER
        cp      LONGEST_LEADER - SHORTEST_LEADER + 1
        jr      nc, 1b
        dec     e
        jr      nz, 2b
3:      call    check_space
        xor     a
        ld      b, a
        call    time_edge
        jr      nc, 1b
        ld      a, b
        cp      LONGEST_SYNC
        jr      nc, 3b
        jp      time_edge

; Loads DE bytes to HL from a block whose flag is C, if carry is set; if it is clear, compares them.
; Sets carry if that worked.
        fixed   LOAD_BLOCK
        di
        ld      a, c
        rl      b                       ; bit 0 of B' says to load
        ld      c, 0
        exx
        ld      d, a
        call    await_sync
        call    receive_byte
        jr      nc, 4f
        ld      a, l
        xor     d
        jr      nz, 4f
1:      call    receive_byte
        jr      nc, 4f
        ld      a, l
        exx
        push    af
        xor     c
        ld      c, a
        ld      a, d
        or      e
        jr      z, 3f
        pop     af
        bit     0, b
        jr      nz, 2f
        xor     (hl)
        jr      nz, 4f
        ld      a, (hl)
2:      ld      (hl), a
        inc     hl
        dec     de
        exx
        jr      1b
3:      pop     af
        ld      a, c                    ; the checksum has cancelled the payload, if all is well
        cp      1
4:      ei
        ret
