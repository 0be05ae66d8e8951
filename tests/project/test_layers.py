"""The plan of src/ that docs/architecture.md draws: who may include whom, and how large."""

import graphlib
import re
import unittest
from collections import Counter
from pathlib import PurePath

from support import tap
from support.folder import TESTS

TOP = TESTS.parent
MOST_FILES = 20
MOST_PRIVATE_USERS = 5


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

    def test_faults_are_found(self):
        tree = {"a/x.h": "", "a/x-more.c": '#include "b/y.h"', "b/y.h": "",
                "b/y.c": '#include "a/x-private.h"', "a/x-private.h": ""}
        self.assertEqual(find_upward(["a", "b"], tree), ["a/x-more.c includes b/y.h"])
        self.assertEqual(find_cycle(tree), ["a/x", "b/y"])
        self.assertEqual(find_shared_secrets(tree), ["a/x-private.h"])


if __name__ == "__main__":
    tap.main()
