"""The plan of src/ that docs/architecture.md draws: who may include whom, and how large.
Only src/platform/ calls the system, and the processor and the machine are freestanding."""

import ctypes
import graphlib
import re
import subprocess
import unittest
from collections import Counter
from pathlib import PurePath

from support import tap
from support.folder import TESTS

TOP = TESTS.parent
MOST_FILES = 20
MOST_PRIVATE_USERS = 5

# Where a string may be the name of one of the ROM's words. These write Forth, and must still
# not compare with one.
FORTH_WRITERS = ("decompile/", "compile/ace-spelling.c", "compile/ace-redefines.c",
                 "images/ace-rom-load.c", "advice/ace-advice.c", "advice/ace-misspelling.c",
                 "debug/ace-backtrace.c")
# In these it means something else: a mnemonic, a key, or an entry point.
OTHER_VOCABULARIES = ("asm/", "isa/", "z80/", "native/z80/", "media/ace-key-script.c",
                      "hosted/ace-keycaps.c", "dictionary/ace-entry-points.c")
C_TOKEN = re.compile(r"""/\*.*?\*/|'(?:\\.|[^'\\])*'|"((?:\\.|[^"\\])*)\"""", re.S)
EDITOR = ("app/editor/", "app/project/")
BEHIND_IDE = ("advice/", "analysis/", "asm/", "check/", "names/", "base/ace-reference",
              "base/ace-rom-words", "source/ace-outline", "source/ace-source-read")
LIBC = ctypes.CDLL("libc.so.6")

# What code outside src/platform/ may use: standard C, and libraries that are portable themselves.
PORTABLE_HEADERS = re.compile(
    r"(assert|errno|inttypes|limits|locale|math|signal|std[a-z]+|string"
    r"|glib(-object|/gi18n|/gstdio)?|gio/gio|g[dt]k[a-z-]*/[a-z1-]+|cairo|handy"
    r"|json-glib/json-glib|jsonrpc-glib"
    r"|SDL|cmark-gfm-core-extensions|gif_lib|libspectrum|png|sndfile)\.h")
PORTABLE_FUNCTIONS = set("""
    _Exit abs bind_textdomain_codeset bindtextdomain fclose ferror fflush fprintf fputs fread
    gettext memchr memcmp memcpy memmove memset ngettext qsort raise realloc setlocale strchr
    strcmp strcspn strlen strncmp strpbrk strrchr strspn strstr textdomain fwrite""".split())
SYSTEM_NAMES = re.compile(
    r'\b(?:SIG(?!INT|TERM|NED)[A-Z]{3,4}|STD[A-Z]+_FILENO|st_(?:dev|ino|[acm]tim))\b'
    r'|"/(?:dev|proc)/')
COMMENT_OR_LITERAL = re.compile(r"""/\*.*?\*/|"(\\.|[^"\\])*"|'(\\.|[^'\\])'""", re.S)

FREESTANDING = re.compile(
    r"(base/ace-model|z80/.*|machine/.*|dictionary/ace-rom-calls|web/player/.*)\.c")
MEMORY_FUNCTIONS = {"memcmp", "memcpy", "memmove", "memset"}


def read_plan():
    """The folders in the manual's tables, in their order."""
    manual = (TOP / "docs" / "architecture.md").read_text(encoding="utf-8")
    return re.findall(r"^\| `src/([a-z0-9/]+)/` \|", manual, re.M)


def read_tree():
    return {str(path.relative_to(TOP / "src")): path.read_text(encoding="utf-8")
            for path in sorted((TOP / "src").rglob("*.[ch]"))}


def folder_of(name):
    return str(PurePath(name).parent)


def includes(tree):
    return [(name, header) for name, text in tree.items()
            for header in re.findall(r'^#include "(.*)"', text, re.M) if header in tree]


def module_of(name, tree):
    """A source belongs with the header of its name, or else the longest that it starts with."""
    stem = name[:-2].removesuffix("-private")
    while stem + ".h" not in tree and "-" in PurePath(stem).name:
        stem = stem.rsplit("-", 1)[0]
    return stem if stem + ".h" in tree else name[:-2]


def find_upward(plan, tree):
    return [f"{name} includes {header}" for name, header in includes(tree)
            if plan.index(folder_of(header)) > plan.index(folder_of(name))]


def find_cycle(tree):
    order = graphlib.TopologicalSorter()
    for name, header in includes(tree):
        if module_of(name, tree) != module_of(header, tree):
            order.add(module_of(name, tree), module_of(header, tree))
    try:
        order.prepare()
    except graphlib.CycleError as error:
        return sorted(set(error.args[1]))
    return []


def find_shared_secrets(tree):
    private = [pair for pair in includes(tree) if pair[1].endswith("-private.h")]
    users = Counter(header for name, header in private)
    return sorted({header for name, header in private
                   if users[header] > MOST_PRIVATE_USERS or folder_of(name) != folder_of(header)})


def find_libc_calls(text: str) -> set[str]:
    """A function or a parameter of the file's own may have a name that the C library has too."""
    code = COMMENT_OR_LITERAL.sub("", text)
    own = re.findall(r"^(\w+)\(", code, re.M) + re.findall(r"\(\*(\w+)\)\(", code)
    return {name for name in re.findall(r"(?<![\w.>])(\w+)\(", code)
            if name not in own and hasattr(LIBC, name)}


def find_system_uses(tree: dict[str, str]) -> list[str]:
    """GLib's headers bring in some of the system's, so the includes alone would not show all."""
    found = []
    for name, text in tree.items():
        uses = [header for header in re.findall(r"^#include <(.*)>", text, re.M)
                if not PORTABLE_HEADERS.fullmatch(header)]
        uses += sorted(find_libc_calls(text) - PORTABLE_FUNCTIONS) + SYSTEM_NAMES.findall(text)
        found += [f"{name} uses {use}" for use in uses if folder_of(name) != "platform"]
    return found


def find_hosted_needs(text: str) -> list[str]:
    """Its calls of the C library but for mem*, and its errors with the compiler's headers alone."""
    headers = subprocess.check_output(["gcc", "-print-file-name=include"], text=True).strip()
    done = subprocess.run(["gcc", "-fsyntax-only", "-std=gnu11", "-Werror", "-ffreestanding",
                           "-nostdinc", "-isystem", headers, "-I", TOP / "src", "-xc", "-"],
                          input=text, stderr=subprocess.PIPE, encoding="utf-8")
    return sorted(find_libc_calls(text) - MEMORY_FUNCTIONS) + done.stderr.splitlines()


def calls(text):
    return set(re.findall(r"\b((?:ace|gtk)_\w+)\(", text))


def find_ways_round_ide(tree):
    """The editor's calls of what src/ide/ answers for, and its questions to the highlighter."""
    behind = {"ace_project_find_main", "ace_project_read"}.union(*(
        calls(text) for name, text in tree.items()
        if name.startswith(BEHIND_IDE) and name.endswith(".h")))
    behind -= {"ace_check_ref", "ace_check_unref", "ace_source_is_assembly"}
    return [f"{name} calls {call}" for name, text in tree.items() for call in sorted(calls(text))
            if "context_class" in call or call in behind and name.startswith(EDITOR)]


def read_rom_words():
    rows = (TOP / "data" / "words.tsv").read_text(encoding="utf-8").splitlines()
    return {row.split("\t")[0] for row in rows[1:]}


def find_spelt_words(tree, words):
    """Strings made only of the ROM's words. A lone sign such as "," is taken for punctuation."""
    found = []
    for name, text in tree.items():
        for token in C_TOKEN.finditer(text):
            parts = (token[1] or "").replace('\\"', '"').split()
            if (not parts or not words.issuperset(parts) or name.startswith(OTHER_VOCABULARIES)
                    or re.fullmatch(r"\W", " ".join(parts))):
                continue
            before = re.split(r"[;{}]", text[:token.start()])[-1]
            is_message = before.endswith("_(")
            is_compared = re.search(r"(equal|cmp0?|prefix|suffix)\([^()]*$", before)
            if not is_message and (is_compared or not name.startswith(FORTH_WRITERS)):
                found.append(f"{name} has {token[0]}")
    return found


class Layers(unittest.TestCase):
    plan, tree = read_plan(), read_tree()

    def test_every_folder_is_in_the_plan(self):
        self.assertEqual(sorted(self.plan), sorted({folder_of(name) for name in self.tree}))

    def test_a_folder_uses_only_those_above_it(self):
        self.assertEqual(find_upward(self.plan, self.tree), [])

    def test_no_module_is_in_a_cycle(self):
        self.assertEqual(find_cycle(self.tree), [])

    def test_no_folder_is_a_heap(self):
        sizes = Counter(folder_of(name) for name in self.tree if name.endswith(".c"))
        self.assertEqual([folder for folder, size in sizes.items() if size > MOST_FILES], [])

    def test_a_private_header_stays_among_a_few(self):
        self.assertEqual(find_shared_secrets(self.tree), [])

    def test_the_toolkit_is_in_the_window_alone(self):
        """GdkPixbuf only reads images, and needs no display."""
        users = [name for name, text in self.tree.items()
                 if re.search("#include <g[td]k(?!-pixbuf)", text)]
        self.assertEqual([name for name in users if not name.startswith("app/")], [])

    def test_sources_know_no_machine_and_the_dictionary_no_source(self):
        apart = {("source", "z80"), ("source", "machine"), ("dictionary", "source"),
                 ("analysis", "source")}
        self.assertEqual([(name, header) for name, header in includes(self.tree)
                          if (folder_of(name), folder_of(header)) in apart], [])

    def test_only_the_platform_calls_the_system(self) -> None:
        self.assertEqual(find_system_uses(self.tree), [])

    def test_a_call_of_the_system_is_found(self) -> None:
        text = '#include <unistd.h>\n/* fork() */ kill(strlen("/dev/x"), SIGHUP); bus->read();'
        self.assertEqual(find_system_uses({"a/x.c": text, "platform/x.c": text}),
                         [f"a/x.c uses {use}" for use in ["unistd.h", "kill", '"/dev/', "SIGHUP"]])

    def test_the_processor_and_the_machine_are_freestanding(self) -> None:
        sources = [name for name in self.tree if FREESTANDING.fullmatch(name)]
        self.assertIn("machine/ace-machine.c", sources)
        self.assertEqual([f"{name}: {need}" for name in sources
                          for need in find_hosted_needs(self.tree[name])], [])

    def test_a_need_of_a_library_is_found(self) -> None:
        self.assertEqual(find_hosted_needs("void *malloc(unsigned long);"), ["malloc"])
        self.assertIn("string.h", find_hosted_needs("#include <string.h>\n")[0])

    def test_the_editor_asks_the_ide_library(self):
        self.assertEqual(find_ways_round_ide(self.tree), [])

    def test_ways_round_the_ide_library_are_found(self):
        tree = {"check/x.h": "int ace_x(void);", "ide/y.c": "ace_x()",
                "app/editor/z.c": "ace_x() + gtk_source_buffer_iter_has_context_class()"}
        self.assertEqual(find_ways_round_ide(tree), [
            "app/editor/z.c calls ace_x",
            "app/editor/z.c calls gtk_source_buffer_iter_has_context_class"])

    def test_the_roms_words_are_named_in_their_table_alone(self):
        """Use an AceRomId, or a field of src/base/ace-rom-words.def."""
        self.assertEqual(find_spelt_words(self.tree, read_rom_words()), [])

    def test_spelt_words_are_found(self):
        tree = {"a/x.c": r'''/* "IF" */ f('"', "IF THEN", "1+", ".\"", ",", "IF so", N_("IF"));''',
                "decompile/y.c": 'say("IF"); g_str_equal(word->name, "THEN");'}
        self.assertEqual(find_spelt_words(tree, read_rom_words()),
                         ['a/x.c has "IF THEN"', 'a/x.c has "1+"', r'a/x.c has ".\""',
                          'decompile/y.c has "THEN"'])

    def test_faults_are_found(self):
        tree = {"a/x.h": "", "a/x-more.c": '#include "b/y.h"', "b/y.h": "",
                "b/y.c": '#include "a/x-private.h"', "a/x-private.h": ""}
        self.assertEqual(find_upward(["a", "b"], tree), ["a/x-more.c includes b/y.h"])
        self.assertEqual(find_cycle(tree), ["a/x", "b/y"])
        self.assertEqual(find_shared_secrets(tree), ["a/x-private.h"])


if __name__ == "__main__":
    tap.main()
