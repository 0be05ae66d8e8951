\ Counts hundredths of a second in a double, and shows them as hours, minutes and seconds.
: DIGEST ( sum -- sum ) 9952 9216 DO 3 * I C@ + LOOP ;
: SIXTY # 6 BASE C! # DECIMAL ASCII : HOLD ;
: .TIME ( ud -- ) <# # # ASCII . HOLD SIXTY SIXTY #S #> TYPE ;
: D- ( d d -- d ) DNEGATE D+ ;
: D. ( d -- ) DUP >R DUP 0< IF DNEGATE THEN <# #S R> SIGN #> TYPE SPACE ;

: BENCH ( -- sum )
  CLS 0 0 100 0 DO
    I 997 * 311 U* D+
    I 20 MOD 0 AT OVER OVER .TIME 2 SPACES
    OVER OVER 0 3000 D- D.
  LOOP XOR DIGEST ;
