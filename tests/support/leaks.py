"""Leak checking for the window, in a build that has the sanitizers.

GLib has no frame pointers, so the quick unwinder ends each stack at g_malloc(), and cannot say
whose a leak is. The exact one makes the window three times slower. So a test runs with the first,
and if it may have leaked, again with the second, which decides."""

import os
import re
from pathlib import Path

SUPPRESSIONS = Path(__file__).with_name("leaks.supp")
REPORT = re.compile(r"\n=+\n==\d+==ERROR: LeakSanitizer:.*\nSUMMARY: \w+: ([^\n]*)\n\Z", re.S)

# GLib's first table of quarks, which every run leaks. Any other leak changes the count.
USUAL = "16384 byte(s) leaked in 1 allocation(s)."


def environment(exact):
    """The sanitizers leave the exit status alone, as it is what they print that fails a test."""
    depth = 10 if exact else 2
    return {"G_SLICE": "always-malloc",
            "ASAN_OPTIONS": f"exitcode=0:fast_unwind_on_malloc={not exact:d}:"
                            f"malloc_context_size={depth}",
            "LSAN_OPTIONS": f"suppressions='{SUPPRESSIONS}':print_suppressions=0",
            "UBSAN_OPTIONS": os.environ.get("UBSAN_OPTIONS", "")}


def sift(log):
    """For a quick run: the log without its report of leaks, and whether an exact run is needed."""
    report = REPORT.search(log)
    return (log[:report.start()], report[1] != USUAL) if report else (log, False)
