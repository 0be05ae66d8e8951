\ Counts hundredths of a second in a double, and shows them as hours, minutes and seconds.
\ @dialect standard
: DIGEST ( sum -- sum ) 9952 9216 DO 3 * I C@ + LOOP ;
: SIXTY # 6 BASE ! # DECIMAL [CHAR] : HOLD ;
: .TIME ( ud -- ) <# # # [CHAR] . HOLD SIXTY SIXTY #S #> TYPE ;

: BENCH ( -- sum )
  PAGE 0. 100 0 DO
    I 997 * 311 UM* D+
    0 I 20 MOD AT-XY 2DUP .TIME 2 SPACES
    2DUP 0 3000 D- D.
  LOOP XOR DIGEST ;
