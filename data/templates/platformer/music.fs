\ The songs and the effects. Ctrl+D on one opens it in Music.
\ A plain Ace plays the first voice in the game, and the first two in the title.

\ @include <music>

8 SONG THEME
PATTERN A
~| A4:13/2 A2:12/2 N20:9/8
~| .       .       .
~| C5      E3      N2
~| E5      .       .
~| A5      A2      N20
~| .       .       N20
~| E5      E3      N2
~| C5      .       .
~| D5      D3      N20
~| .       .       .
~| F5      A3      N2
~| A5      .       .
~| G5      D3      N20
~| F5      .       N20
~| E5      A3      N2
~| D5      .       N2
PATTERN B
~| C5:13/2 C3:12/2 N20:9/8
~| .       .       .
~| E5      G3      N2
~| G5      .       .
~| F5      C3      N20
~| E5      .       N20
~| D5      G3      N2
~| C5      .       .
~| B4      E3      N20
~| .       .       .
~| G#4     B2      N2
~| B4      .       .
~| E5      E3      N20
~| .       .       N20
~| -       E2      N2
~| .       .       N2
PATTERN C
~| F5:13/2 F3:12/2 N20:9/8
~| .       .       .
~| E5      D3      N2
~| D5      .       .
~| E5      A2      N20
~| .       .       N20
~| C5      C3      N2
~| A4      .       .
~| B4      E3      N20
~| D5      .       .
~| C5      E2      N2
~| B4      .       .
~| A4      A2      N20
~| .       .       N20
~| -       -       N2
~| .       .       N2
LOOPING ABAC
END-SONG

7 SONG VICTORY
PATTERN A
~| C5      C3      .
~| E5      .       .
~| G5      E3      .
~| C6      G3      .
~| .       .       .
~| G5      E3      .
~| C6:15/1 C3:15/1 N8:12/2
~| .       .       .
~| .       .       .
~| .       .       .
ORDER A
END-SONG

14 SONG LAMENT
PATTERN A
~| E5/1 A3/1 .
~| D5   .    .
~| C5   E3   .
~| B4   .    .
~| A4   A2   .
~| .    .    .
~| .    .    .
ORDER A
END-SONG

2 EFFECT JUMPING
~| G4:12
~| C5
~| G5
END-EFFECT

2 EFFECT CHIME
~| E6
~| B6
~| E7:15/6
~| .
END-EFFECT

4 EFFECT OUCH
~| N8
~| N16
~| N24:15/3
~| N31
~| .
END-EFFECT
