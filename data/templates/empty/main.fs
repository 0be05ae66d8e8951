\ F5 runs the word that @run names, and Ctrl+E puts the program on a tape.

\ @name program
\ @run GO

: GO ( -- )
  CLS ." Ready when you are." CR ;
