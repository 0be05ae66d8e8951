"""The Debian package: what it gives the desktop, and that it works from anywhere."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

from support import tap
from support.desktop import wait_for
from support.folder import BUILD, TESTS
from support.window_case import WithWindow

ID = "org.acewright.Acewright"
COMMANDS = ["new", "run", "build", "check", "words", "decompile", "map", "profile", "tape list",
            "tape convert", "format", "assemble", "lsp", "help"]


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


class Package(WithWindow):
    @classmethod
    def setUpClass(cls):
        root = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.package = output_of(TESTS.parent / "packaging" / "make-deb", BUILD, root).split()[0]
        output_of("dpkg-deb", "--extract", cls.package, root)
        cls.bin, cls.share = root / "usr" / "bin", root / "usr" / "share"

    def options_of(self, command):
        return set(re.findall(r"^  (?:-\w, | *)(--[a-z-]+)",
                              self.cli(*command.split(), "--help").stdout, re.M))

    def test_dependencies(self):
        self.assertIn("libgtksourceview-4-0", output_of("dpkg-deb", "-f", self.package, "Depends"))

    def test_command_line(self):
        self.assertEqual(output_of(
            self.bin / "acewright-cli", "run", "-", "--rom",
            self.share / "acewright" / "roms" / "acewright.rom",
            input="\\ @include <random>\n1 RANDOM .", cwd="/"), "0 ")

    def test_main_job(self):
        window = self.start(self.write("a.fs", '\\ @run A\n: A ." HELLO" ;'),
                            program=self.bin / "acewright")
        window.key("F5")
        self.expect_printed("HELLO")
        window.key("ctrl+e")
        window.choose_file("Export Tape", self.folder / "a.tap")
        wait_for("the tape", (self.folder / "a.tap").exists)
        self.assertEqual(self.cli("run", "a.tap", "--eval", "A").stdout, "HELLO")
        self.command("help: sources")
        window.find("Sources", "heading")

    def test_validators(self):
        desktop = self.share / "applications" / f"{ID}.desktop"
        metainfo = self.share / "metainfo" / f"{ID}.metainfo.xml"
        self.assertEqual(output_of("desktop-file-validate", desktop), "")
        output_of("appstreamcli", "validate", "--no-net", metainfo)
        self.assertIn("Comment[es]=", desktop.read_text())
        self.assertIn(f'version="{self.cli("--version").stdout.split()[1]}"', metainfo.read_text())
        self.assertTrue((self.share / f"icons/hicolor/scalable/apps/{ID}.svg").exists())

    def test_mime_types(self):
        environment = {**os.environ, "XDG_DATA_HOME": str(self.share)}
        complaints = output_of("update-mime-database", self.share / "mime", env=environment)
        self.assertEqual(complaints, "")
        self.write("a.fs", ": A ;")
        for name, kind in [("a.fs", "text/x-forth"), ("a.tap", "application/x-jupiter-ace-tape"),
                           ("a.ace", "application/x-jupiter-ace-snapshot"),
                           ("a.tzx", "application/x-tzx")]:
            if name != "a.fs":
                self.cli("build", "a.fs", "-o", name)
            self.assertIn(f"content-type: {kind}\n",
                          output_of("gio", "info", self.folder / name, env=environment))
            self.assertIn(kind + ";", (self.share / "applications" / f"{ID}.desktop").read_text())

    def test_man_pages(self):
        for page in ("acewright", "acewright-cli"):
            text = output_of("zcat", self.share / "man" / "man1" / f"{page}.1.gz")
            self.assertEqual(output_of("groff", "-man", "-ww", "-z", input=text), "")
        for command in COMMANDS:
            self.assertIn(f".SS {command} ", text)
            for option in self.options_of(command):
                self.assertIn(option, text.replace("\\-", "-"))

    def complete(self, *words):
        script = ('. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '$(complete -p "$1" | cut -d " " -f 3); printf "%s\\n" "${COMPREPLY[@]}"')
        return set(output_of("bash", "-c", script, "bash",
                             self.share / "bash-completion" / "completions" / words[0], *words,
                             cwd=self.folder).splitlines())

    def test_completion(self):
        for command in COMMANDS:
            self.assertIn(command.split()[0], self.complete("acewright-cli", ""))
            self.assertLessEqual(self.options_of(command),
                                 self.complete("acewright-cli", *command.split(), "--"))
        self.write("my game.fs", "")
        self.write("my game.tap", "")
        self.assertEqual(self.complete("acewright-cli", "build", "-o", "m"), {"my game.tap"})
        self.assertEqual(self.complete("acewright", "my"), {"my game.fs", "my game.tap"})
        self.assertEqual(self.complete("acewright-cli", "run", "--ram", "=", "3"), {"3", "35"})

    def locale(self, name):
        output_of("localedef", "-i", name, "-f", "UTF-8", self.folder / f"{name}.UTF-8")
        return {"LOCPATH": str(self.folder), "LC_ALL": f"{name}.UTF-8"}

    def test_window_in_german(self):
        window = self.start(self.write("a.fs", "2DUP"), program=self.bin / "acewright",
                            **self.locale("de_DE"))
        window.click("Ausführen", "push button")
        window.wait_for_text("Unbekanntes Wort „2DUP“: der Ace hat es nicht; schreiben Sie")

    def test_command_line_in_spanish(self):
        spanish = self.locale("es_ES")
        self.assertRegex(self.cli("run", "-", input="X", status=1, env=spanish).stderr,
                         "^<stdin>:1:1: error: palabra desconocida «X»")
        self.assertIn("Pila de retorno", self.cli("map", "--machine", "ace", env=spanish).stdout)
        self.assertEqual(self.cli("run", "-", "--max-seconds", "0.5", input="1.5 F.",
                                  env=spanish).stdout, "1.5 ")


if __name__ == "__main__":
    tap.main()
