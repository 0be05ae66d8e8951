"""That the manual hangs together: its index has every page, and each link leads somewhere."""

import re
import unittest

from support import tap
from support.folder import TESTS

TOP = TESTS.parent
PAGES = sorted((TOP / "docs").glob("*.md"))


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def links(page):
    return [link.partition("#") for link in re.findall(r"\]\(([^):]+)\)", prose(page))]


def anchors(page):
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.M)}


class Manual(unittest.TestCase):
    def test_the_index_has_every_page(self):
        listed = {name for name, _, _ in links(TOP / "docs" / "README.md")}
        self.assertEqual({page.name for page in PAGES} - listed, {"README.md"})

    def test_each_link_leads_somewhere(self):
        for page in [TOP / "README.md", TOP / "CONTRIBUTING.md", *PAGES]:
            for name, _, anchor in links(page):
                with self.subTest((page.name, name, anchor)):
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))


if __name__ == "__main__":
    tap.main()
