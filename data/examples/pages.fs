\ The 96K RAM pack has two pages of 48K, from 16384 up.
\ Bit 7 of the Z80's R register chooses which is in.
\ Watch them change places in the Memory panel.

\ @ram 99
\ @name pages
\ @run DEMO

DEFINER CODE DOES> CALL ;

16 BASE C!
\          LD A,n        LD R,A        JP (IY)
CODE PAGE0 3E C, 00 C,   ED C, 4F C,   FD C, E9 C,
CODE PAGE1 3E C, 80 C,   ED C, 4F C,   FD C, E9 C,
DECIMAL

\ The return stack must not be paged out, so this moves it
\ below the pack. After loading the tape, type LOW first.
: LOW ( -- )
  16384 15384 ! QUIT ;

40000 CONSTANT PLACE

: DEMO ( -- )
  PAGE0 1982 PLACE !
  PAGE1 2006 PLACE !
  PAGE0 ." Page 0 holds " PLACE @ . CR
  PAGE1 ." Page 1 holds " PLACE @ . CR ;

LOW
