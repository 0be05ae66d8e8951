\ What moves. # is lit, o is dark, and a dot lets the background through.

\ @include <movers>

\ The characters that they are drawn with: 6 for the keeper, and 4 for each foe
18 STAGE ACTORS

\ Standing, two steps, and jumping
1 2 4 MOVER KEEPER
| ..oooo..
| .o####o.
| .o#####o
| o#######
| .o#oo#o.
| .o#oooo.
| .o####o.
| ..o##o..
| .o####o.
| o#o###o.
| o#o###o.
| .oo###o.
| .o####o.
| .o#oo#o.
| .o#oo#o.
| .o##o##o

| ..oooo..
| .o####o.
| .o#####o
| o#######
| .o#oo#o.
| .o#oooo.
| .o####o.
| ..o##o..
| .o####o.
| o#####oo
| #o###o##
| oo###ooo
| .o####o.
| o##oo#o.
| #oo.o#oo
| ##o.o###

| ..oooo..
| .o####o.
| .o#####o
| o#######
| .o#oo#o.
| .o#oooo.
| .o####o.
| ..o##o..
| .o####o.
| o##o##o.
| o##o##o.
| .o####o.
| .o###o..
| ..o##o..
| ..o##o..
| ..o###o.

| ..oooo..
| .o####o.
| .o#####o
| o#######
| .o#oo#o.
| .o#oooo.
| .o####oo
| #oo##oo#
| o######o
| .o####o.
| .o####o.
| .o#####o
| o##ooo#o
| ##o..o##
| oo....oo
| ........

1 1 2 MOVER BEETLE
| ........
| ..ooo..#
| .o###o#o
| o#o###o.
| #####o##
| #####o##
| o#o#o#o.
| #o#o#o..

| ........
| ..ooo.#.
| .o###o#o
| o#o###o.
| #####o##
| #####o##
| #o#o#oo.
| o#o#o#o.

1 1 2 MOVER BAT
| #o....o#
| ##o..o##
| ###oo###
| o######o
| .o#oo#o.
| .o####o.
| ..o##o..
| ...oo...

| ........
| ..o..o..
| .o#oo#o.
| o######o
| ###oo###
| ##o##o##
| #o.oo.o#
| o......o
