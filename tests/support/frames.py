"""Waits for a program to catch up with the pointer, and to finish its layout."""

import ctypes
import select

from support.damage import X11, Damage

EXPOSE, EXPOSURE_MASK = 12, 1 << 15
X11.XSetErrorHandler.restype = ctypes.c_void_p
X11.XDefaultRootWindow.restype = ctypes.c_ulong

# A window may go at any moment, and by default Xlib answers that by ending the process.
IGNORE_ERRORS = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)(lambda *_: 0)


class Expose(ctypes.Structure):
    _fields_ = [("type", ctypes.c_int), ("serial", ctypes.c_ulong), ("sent", ctypes.c_int),
                ("display", ctypes.c_void_p), ("window", ctypes.c_ulong), ("x", ctypes.c_int),
                ("y", ctypes.c_int), ("width", ctypes.c_int), ("height", ctypes.c_int),
                ("rest", ctypes.c_long * 24)]


def window_under_pointer():
    """xdotool finds only those that a window manager has marked."""
    display = ctypes.c_void_p(X11.XOpenDisplay(None))
    answers = [ctypes.c_ulong() for _ in range(7)]
    X11.XQueryPointer(display, ctypes.c_ulong(X11.XDefaultRootWindow(display)),
                      *map(ctypes.byref, answers))
    X11.XCloseDisplay(display)
    return answers[1].value


def draws_a_frame(window, seconds):
    """Asks for a corner to be drawn again. GTK does that after the events that came earlier, and
    after any layout that is due. Gives False if it has not in that time, or the window has gone."""
    usual = X11.XSetErrorHandler(IGNORE_ERRORS)
    try:
        with Damage(window) as damage:
            event = Expose(EXPOSE, window=window, width=16, height=16)
            X11.XSendEvent(damage.display, ctypes.c_ulong(window), False,
                           ctypes.c_long(EXPOSURE_MASK), ctypes.byref(event))
            if damage.count():
                return True
            select.select([X11.XConnectionNumber(damage.display)], [], [], seconds)
            return damage.count() > 0
    finally:
        X11.XSetErrorHandler(ctypes.c_void_p(usual))
