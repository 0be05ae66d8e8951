"""Drives the real window: keys and clicks by xdotool, what it shows by AT-SPI and from its pixels.

It needs a display and a session bus of its own, and no window manager."""

import os
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import gi

from support import leaks
from support.frames import draws_a_frame, window_under_pointer

gi.require_version("Atspi", "2.0")
gi.require_version("Gdk", "3.0")
from gi.repository import Atspi, Gdk, GdkPixbuf, GLib  # noqa: E402

# In seconds. No test depends on how long a thing takes; a lower figure only makes failures quicker.
PATIENCE = int(os.environ.get("ACEWRIGHT_TEST_PATIENCE", 60))
ACE_WIDTH, ACE_HEIGHT = 256, 192


class Gone(Exception):
    """A widget or a row went while it was being read."""


def present(widget):
    if widget is None:
        raise Gone
    return widget


def xdotool(*arguments):
    done = subprocess.run(["xdotool", *map(str, arguments)], check=True, text=True,
                          stdout=subprocess.PIPE, timeout=PATIENCE)
    return done.stdout.strip()


def wait_for(what, look, wanted=None, remind=None):
    """Waits until look() gives what is wanted, or anything true, and gives that. Every few seconds
    meanwhile it calls remind(), for a request that the toolkit is free to drop."""
    deadline, reminded = time.monotonic() + PATIENCE, time.monotonic()
    while True:
        if remind and time.monotonic() > reminded + 3:
            remind()
            reminded = time.monotonic()
        try:
            found = look()
        except (GLib.Error, Gone) as error:  # a widget went while it was being read
            found = error
        else:
            if found if wanted is None else found == wanted:
                return found
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain for {what}: found {str(found)[:400]!r}")
        time.sleep(0.05)


def read_whole(what, look):
    """What look() gives, even if that is empty. It starts again if a widget goes meanwhile."""
    return wait_for(what, lambda: [look()])[0]


def point_at(x, y):
    """Moves the pointer, and gives whether the window beneath it has caught up."""
    xdotool("mousemove", x, y)
    return draws_a_frame(window_under_pointer(), 2)


def park_pointer():
    """Where it brings up no tooltip."""
    xdotool("mousemove", 0, 0)


def ink(pixbuf, left=0, top=0, scale=1):
    """The white pixels of an Ace's picture."""
    pixels, stride, size = pixbuf.get_pixels(), pixbuf.get_rowstride(), pixbuf.get_n_channels()
    return {(x, y) for y in range(ACE_HEIGHT) for x in range(ACE_WIDTH)
            if pixels[(top + y * scale) * stride + (left + x * scale) * size] > 127}


def ink_of_file(path):
    return ink(GdkPixbuf.Pixbuf.new_from_file(str(path)))


def showing(root, is_label=False):
    """The widgets that can be seen, in order. A label's links are not asked for their state, as GTK
    fails an assertion if the label has changed meanwhile."""
    root.clear_cache()
    for index in range(root.get_child_count()):
        child = root.get_child_at_index(index)
        if child and (is_label or child.get_state_set().contains(Atspi.StateType.SHOWING)):
            yield child
            role = child.get_role_name()
            if "table" not in role.split():
                yield from showing(child, role == "label")
            elif role.endswith("table"):
                yield from filter(None, map(child.get_column_header, range(child.get_n_columns())))


class Window:
    def __init__(self, program, home, *arguments, exact_leaks=False, **environment):
        settings = Path(home) / ".config" / "gtk-3.0" / "settings.ini"
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text("[Settings]\ngtk-enable-animations=false\n")
        park_pointer()
        self.killed, self.exact_leaks, self.may_have_leaked = False, exact_leaks, False
        with tempfile.NamedTemporaryFile(prefix="log", dir=home, delete=False) as log:
            self.log = Path(log.name)
            self.process = subprocess.Popen(
                [program, *map(str, arguments)], cwd=home, stdout=log, stderr=log,
                restore_signals=False,  # so that a file too large is an error, and not death
                env={"PATH": os.environ["PATH"], "HOME": str(home), "LC_ALL": "C.UTF-8",
                     "G_DEBUG": "fatal-warnings", "GSETTINGS_BACKEND": "keyfile",
                     "GIO_USE_VFS": "local", "GTK_USE_PORTAL": "0", "GDK_BACKEND": "x11",
                     "SDL_AUDIODRIVER": "dummy", **leaks.environment(exact_leaks),
                     **{name: value for name, value in os.environ.items() if name in
                        ("DISPLAY", "XAUTHORITY", "DBUS_SESSION_BUS_ADDRESS", "XDG_RUNTIME_DIR")},
                     **environment})
        try:
            self.root = wait_for("the program", self._find_application)
            self.id = self._focus("--pid", self.process.pid)
            wait_for("the Ace’s screen", lambda: any(
                widget.get_role_name() == "drawing area" for widget in showing(self.root)))
        except BaseException:
            self.kill()  # or the next test's program would hand its files to this one
            raise

    def _find_application(self):
        assert self.process.poll() is None, self.log.read_text()
        desktop = Atspi.get_desktop(0)
        desktop.clear_cache()
        for index in range(desktop.get_child_count()):
            application = desktop.get_child_at_index(index)
            if application and application.get_process_id() == self.process.pid:
                return application

    def _focus(self, *search):
        def look():
            try:
                return xdotool("search", "--sync", "--onlyvisible", *search).split()[-1]
            except subprocess.CalledProcessError:  # some other window went during the search
                return None

        window = wait_for("the window", look)
        xdotool("windowfocus", "--sync", window)
        return window

    def kill(self):
        self.killed = True
        self.process.kill()
        self.process.wait()

    def close(self):
        """Has the program exit. It must have had nothing to complain of."""
        wanted = -signal.SIGKILL if self.killed else 0
        self.process.terminate()
        try:
            self.process.wait(PATIENCE)
        except subprocess.TimeoutExpired:
            self.kill()
        assert self.process.returncode == wanted, (
            f"its status was {self.process.returncode}: {self.log.read_text()}")
        log = self.log.read_text()
        if not self.exact_leaks:
            log, self.may_have_leaked = leaks.sift(log)
        assert log == "", log

    # Looking

    def names(self):
        assert self.process.poll() is None, self.log.read_text()
        return read_whole("the names", lambda: [
            name for widget in showing(self.root) if (name := widget.get_name())])

    def find(self, name, role=None):
        return wait_for(f"“{name}”", lambda: next(
            (widget for widget in showing(self.root)
             if widget.get_name() == name and role in (None, widget.get_role_name())), None))

    def find_window(self, title):
        return wait_for(f"the window “{title}”", lambda: next(
            (window for window in map(self.root.get_child_at_index,
                                      range(self.root.get_child_count()))
             if present(window).get_name() == title), None))

    def wait_for_text(self, part):
        """Gives the whole of the first label that has this part."""
        try:
            return wait_for(part, lambda: next((n for n in self.names() if part in n), None))
        except AssertionError:
            raise AssertionError(f"no “{part}” among {self.names()}") from None

    def has_focus(self, name):
        return self.find(name).get_state_set().contains(Atspi.StateType.FOCUSED)

    def description(self, name):
        widget = self.find(name)
        widget.clear_cache()
        return widget.get_description()

    def text(self, name="Source"):
        return Atspi.Text.get_text(self.find(name, "text"), 0, -1)

    def rows(self, name):
        """A table's cells. Where a column has several, the last is taken."""
        table = self.find(name)

        def read(row, column):
            cell = present(table.get_accessible_at(row, column))
            cell.clear_cache()
            if cell.get_child_count() > 0:
                cell = present(cell.get_child_at_index(cell.get_child_count() - 1))
            return Atspi.Text.get_text(cell, 0, -1)

        return read_whole(f"the rows of “{name}”", lambda: [
            [read(row, column) for column in range(table.get_n_columns())]
            for row in range(min(table.get_n_rows(), 40))])

    def underlined(self, style="error"):
        """The pieces of the source that are marked."""
        view, text, pieces, offset = self.find("Source"), self.text(), [], 0
        while offset < len(text):
            attributes, start, end = Atspi.Text.get_attribute_run(view, offset, False)
            if attributes.get("underline") == style:
                pieces.append(text[start:end])
            offset = max(end, offset + 1)
        return pieces

    def grab(self, widget):
        box = widget.get_extents(Atspi.CoordType.SCREEN)
        return Gdk.pixbuf_get_from_window(Gdk.get_default_root_window(),
                                          box.x, box.y, box.width, box.height)

    def ace_ink(self):
        park_pointer()
        pixbuf = self.grab(self.find("Ace screen"))
        width, height = pixbuf.get_width(), pixbuf.get_height()
        scale = min((width - 16) // ACE_WIDTH, (height - 16) // ACE_HEIGHT)
        return ink(pixbuf, (width - scale * ACE_WIDTH) // 2, (height - scale * ACE_HEIGHT) // 2,
                   scale)

    def screenshot(self, path):
        self.grab(self.root.get_child_at_index(0)).savev(str(path), "png", [], [])

    # Doing

    def key(self, *keys):
        xdotool("key", *keys)

    def type(self, text):
        for number, line in enumerate(text.split("\n")):
            if number > 0:
                self.key("Return")
            xdotool("type", "--", line)

    def wait_for_repeat(self):
        """Until the key that is held has been sent again. GTK tells AT-SPI of every key."""
        heard = []
        listener = Atspi.DeviceListener.new(lambda event: heard.append(event) or False)
        kinds = 1 << Atspi.EventType.KEY_PRESSED_EVENT
        Atspi.register_keystroke_listener(listener, None, 0, kinds,
                                          Atspi.KeyListenerSyncType.NOSYNC)

        def count():
            while GLib.main_context_default().iteration(False):
                pass
            return len(heard) > 1

        wait_for("the key to repeat", count)
        Atspi.deregister_keystroke_listener(listener, None, 0, kinds)

    def click(self, name, role=None):
        self._click(lambda: self.find(name, role))

    def click_in_dialog(self, button):
        """For a button that has the name of one in the window."""
        self._click(lambda: next(
            (widget for widget in showing(present(self.root.get_child_at_index(1)))
             if widget.get_name() == button), None))

    def point_at_character(self, offset):
        box = Atspi.Text.get_character_extents(self.find("Source"), offset, Atspi.CoordType.SCREEN)
        for nudge in (2, 3):
            wait_for("the pointer", lambda: point_at(box.x + nudge, box.y + 5))

    def click_row(self, table, row, column=1):
        self._click(lambda: self.find(table).get_accessible_at(row, column))

    def _click(self, find):
        """The widget is found afresh for each try, since menus and tables are rebuilt."""
        def middle(widget):
            box = widget.get_extents(Atspi.CoordType.SCREEN)
            point = box.x + box.width // 2, box.y + box.height // 2
            if min(point) < 0:
                raise Gone
            return point

        def still():
            widget = present(find())
            before = middle(widget)
            return point_at(*before) and middle(widget) == before

        wait_for("the widget to come to rest", still)
        xdotool("click", 1)

    def enter_path(self, title, path):
        dialog = self.find(title, "file chooser")
        self.focus(title)
        self.key("ctrl+l", "ctrl+a")
        entry = wait_for("the dialog's entry", lambda: next(
            (widget for widget in showing(dialog) if widget.get_role_name() == "text"
             and widget.get_state_set().contains(Atspi.StateType.FOCUSED)), None))
        entry.set_text_contents(str(path))
        wait_for("the dialog's button", lambda: any(
            {Atspi.StateType.IS_DEFAULT, Atspi.StateType.SENSITIVE}
            <= set(widget.get_state_set().get_states()) for widget in showing(dialog)))
        self.key("Return")
        return dialog

    def choose_file(self, title, path):
        dialog = self.enter_path(title, path)
        wait_for("the dialog to close", lambda: dialog not in map(
            self.root.get_child_at_index, range(self.root.get_child_count())))
        self.refocus()

    def focus(self, title):
        self._focus("--name", f"^{title}$")

    def close_dialog(self, title):
        self.focus(title)
        windows = self.root.get_child_count()
        self.key("Escape")
        wait_for("the dialog to close", lambda: self.root.get_child_count() < windows)
        self.refocus()

    def panel(self, name):
        """In the Machine workspace, or beneath the screen."""
        self.key("ctrl+2")
        self.click(name, "page tab")

    def menu(self, *items):
        for item in ("Menu", *items):
            self.click(item)

    def press(self, name):
        """As a screen reader would. It must not open a dialog that waits for an answer."""
        wait_for(f"the button “{name}”", lambda: next(
            (widget for widget in showing(self.root) if widget.get_name() == name
             and widget.get_action_iface()
             and widget.get_state_set().contains(Atspi.StateType.SENSITIVE)), None)).do_action(0)

    def choose(self, label, index):
        """In the combo box that has this label."""
        self.labelled(label).select_child(index)

    def labelled(self, label):
        """The last widget that has this label, since a row has the label of its control."""
        return wait_for(f"the label “{label}”", lambda: [
            widget for widget in showing(self.root) for relation in widget.get_relation_set()
            if relation.get_relation_type() == Atspi.RelationType.LABELLED_BY
            and present(relation.get_target(0)).get_name() == label])[-1]

    def refocus(self):
        xdotool("windowfocus", "--sync", self.id)
