"""A file of standard Forth, in the real window."""

from support import tap
from support.desktop import wait_for
from support.window_case import WithWindow

SHOP = """\
\\ @dialect standard
10 value price  variable sold
: total ( n -- sum )
  0 swap 0 ?do
    price + 1 sold +!
  loop ;
: total ( n -- sum ) total 1+ ;
: main  300 to price  3 total .  -1 abort" stop" ;
\\ @run main
"""


class Standard(WithWindow):
    def expect_hover(self, text, start):
        self.window.point_at_character(self.window.text().index(text))
        wait_for(text, lambda: self.window.description("Source")[:len(start)], start)

    def test_hover_debug_and_change(self):
        window = self.start_with(SHOP)
        self.expect_hover("+!", "+!  ( n address -- )")
        self.expect_hover("total 1+", "TOTAL  ( n -- sum )\nDefined on line 3")

        self.go_to(5)
        window.key("ctrl+b", "F5")
        window.wait_for_text("Next: “PRICE” in TOTAL")
        self.expect_rows("Backtrace",
                         [["TOTAL", "5", "I = 0 of 3"], ["TOTAL", "7", ""], ["MAIN", "8", ""]])
        self.expect_hover("price +", "PRICE = 300")
        window.key("F4", "F4", "F4", "F4", "F3")
        window.wait_for_text("Next: “LOOP” in TOTAL")
        self.assertEqual(window.find("Your variables").get_n_rows(), 2)
        wait_for("the values", lambda: [self.variable("PRICE"), self.variable("SOLD")], [300, 1])

        self.go_to(5)
        window.key("ctrl+b")
        self.replace("10 value", "20 value")
        window.key("ctrl+Return")
        window.find("Sent PRICE")
        wait_for("the new value", lambda: self.variable("PRICE"), 20)
        window.key("F11")
        window.wait_for_text("“ABORT\"” failed in MAIN")
        window.key("F8")
        window.type("sold @ 3 = .\n")
        wait_for("the console", lambda: "-1" in window.text("Transcript"))


if __name__ == "__main__":
    tap.main()
