\ Standard Forth, as a layer over the Ace’s own. docs/standard.md says how it works.
\ The standard word X is named ~X here, and ~(X) is a helper.

\ The base that the source has set waits on the stack.
BASE C@ DECIMAL
\ @include <standard/core>
\ @include <standard/parser>
\ @include <standard/compiler>
\ @include <standard/interpreter>
\ @include <standard/arithmetic>
\ @include <standard/string>
\ @include <standard/control>
\ @include <standard/habits>
\ @include <standard/extensions>
\ @include <standard/tools>
BASE C!
