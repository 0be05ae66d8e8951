"""Counts the drawing that is done in a window, by the X server's DAMAGE extension."""

import ctypes

X11 = ctypes.CDLL("libX11.so.6")
XDAMAGE = ctypes.CDLL("libXdamage.so.1")
X11.XOpenDisplay.restype = ctypes.c_void_p
RAW_RECTANGLES = 0


class Damage:
    def __init__(self, window):
        self.display = ctypes.c_void_p(X11.XOpenDisplay(None))
        self.event = (ctypes.c_long * 24)()
        XDAMAGE.XDamageCreate(self.display, ctypes.c_ulong(int(window)), RAW_RECTANGLES)
        self.count()

    def __enter__(self):
        return self

    def __exit__(self, *problem):
        X11.XCloseDisplay(self.display)

    def wait(self):
        X11.XNextEvent(self.display, self.event)

    def count(self):
        """Since it was last asked."""
        X11.XSync(self.display, 0)
        pending = X11.XPending(self.display)
        for _ in range(pending):
            self.wait()
        return pending
