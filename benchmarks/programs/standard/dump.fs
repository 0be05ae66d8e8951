\ Shows a buffer as a dump in hexadecimal, with its characters beside it.
\ @dialect standard
CREATE BUFFER 256 ALLOT

: DIGEST ( sum -- sum ) 9952 9216 DO 3 * I C@ + LOOP ;
: .BYTE ( n -- ) 0 <# # # #> TYPE SPACE ;
: .PLACE ( n -- ) 0 <# [CHAR] : HOLD # # # # #> TYPE SPACE ;
: .CHAR ( n -- ) 127 AND DUP 32 < IF DROP [CHAR] . THEN EMIT ;

: ROW ( offset -- )
  DUP .PLACE BUFFER +
  6 0 DO DUP I + C@ .BYTE LOOP
  6 0 DO DUP I + C@ .CHAR LOOP DROP CR ;

: BENCH ( -- sum )
  256 0 DO I I * I + BUFFER I + C! LOOP
  CLS HEX 2 0 DO 250 0 DO I ROW 6 +LOOP LOOP DECIMAL 0 DIGEST ;
