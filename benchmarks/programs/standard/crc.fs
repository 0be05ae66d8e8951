\ Takes the CRC-16 (polynomial 1021 hex) of a 2K block, a bit at a time.
\ @dialect standard
2048 CONSTANT SIZE
4129 CONSTANT POLY
32768 CONSTANT TOPBIT
CREATE BLOCK SIZE ALLOT

: PATTERN
  1 SIZE 0 DO
    DUP BLOCK I + C!
    2* I XOR 37 + 255 AND
  LOOP DROP ;

: CRC-BIT ( crc -- crc )
  DUP TOPBIT AND IF 2* POLY XOR ELSE 2* THEN ;

: CRC-BYTE ( crc byte -- crc )
  8 LSHIFT XOR 8 0 DO CRC-BIT LOOP ;

: CRC ( addr count -- crc )
  -1 SWAP 0 ?DO OVER I + C@ CRC-BYTE LOOP NIP ;

: BENCH ( -- crc ) PATTERN BLOCK SIZE CRC ;
