"""What the language server knows of a project."""

import os
import stat

from support import tap
from support.lsp_case import WithServer
from support.lsp_client import edited, text_in

ERROR, WARNING = 1, 2
MAIN = """\\ @include parts/maths.fs
\\ @run GO
0 VARIABLE SCORE  7 CONSTANT LIVES
: GO ( -- )
  LIVES DOUBLE SCORE ! ;
"""
MATHS = """\\ Doubles a number.
: DOUBLE ( n -- 2n ) DUP + ;
: TRIPLE DUP DOUBLE + ;
\\ @test doubling
T{ 4 DOUBLE -> 8 }T
\\ @end
"""
PART = "parts/maths.fs"


class InProject(WithServer):
    def setUp(self):
        super().setUp()
        self.write("main.fs", MAIN)
        self.write(PART, MATHS)


class Problems(InProject):
    def try_kinds(self, *options):
        client = self.serve(*options)
        client.open(PART)
        self.assertEqual(client.problems(PART), [])
        client.replace(PART, "DUP + ;", "DUP PLUS ;")
        self.assertEqual(self.marked(client, PART), [("PLUS", ERROR)])
        client.replace(PART, "DUP PLUS ;", "DUP DUP + ;")
        self.assertIn(WARNING, [problem["severity"] for problem in client.problems(PART)])
        client.replace(PART, "DUP DUP + ;", "DUP * ;")
        failure, = client.problems(PART, 1)
        self.assertEqual(failure["range"]["start"]["line"], 4)
        self.assertRegex(failure["message"], "doubling.*16")

        # A failure that stays is not withdrawn while the tests run again.
        client.replace(PART, "\\ Doubles", "\n\\ Doubles")
        self.assertEqual(client.problems(PART)[0]["range"]["start"]["line"], 5)
        client.replace(PART, "DUP * ;", "2 * ;")
        self.assertEqual(client.problems(PART), [])
        self.assertEqual((self.folder / PART).read_text(), MATHS)

    def test_errors_warnings_and_tests(self):
        self.try_kinds()

    def test_original_rom(self):
        self.try_kinds("--rom", self.original_rom())

    def test_unsaved_text_reaches_other_files_until_it_is_closed(self):
        client = self.serve()
        client.open(PART, ": TWICE DUP + ;\n")
        self.assertEqual(self.marked(client, "main.fs", 1), [("DOUBLE", ERROR)])
        client.open("main.fs")
        self.assertEqual(self.marked(client, "main.fs", 1), [("DOUBLE", ERROR)])
        client.close(PART)
        client.problems("main.fs", 0)
        client.replace("main.fs", "LIVES DOUBLE", "LIVE DOUBLE")
        client.problems("main.fs", 1)
        client.close("main.fs")
        client.problems("main.fs", 0)

    def test_files_on_disk_are_followed(self):
        client = self.serve()
        client.open("main.fs")
        client.problems("main.fs", 0)
        self.write(PART, ": DOUBLE DUP ADD ;\n")
        self.assertEqual(self.marked(client, PART, 1), [("ADD", ERROR)])
        (self.folder / PART).unlink()
        client.problems(PART, 0)
        client.wait_until(
            lambda: "maths.fs" in str(client.published[client.uri("main.fs")]["diagnostics"]))
        client.open(PART, MATHS)
        client.problems("main.fs", 0)

    def test_texts_join_and_leave_a_project(self):
        client = self.serve()
        client.open("extra.fs", ": MORE SCORE @ . ;\n")
        client.open("main.fs")
        self.assertEqual(self.marked(client, "extra.fs"), [("SCORE", ERROR)])
        client.replace("main.fs", ": GO", "\\ @include extra.fs\n: GO")
        client.problems("extra.fs", 0)
        client.replace("main.fs", "\\ @include extra.fs\n", "")
        client.problems("extra.fs", 1)

    def test_a_shared_file_has_each_problem_once(self):
        client = self.serve()
        client.open("main.fs")
        client.open("other.fs", "\\ @include parts/../parts/maths.fs\n1 DOUBLE . LOST\n")
        client.open(PART, ": DOUBLE DUP ADD ;\n")
        self.assertEqual(self.marked(client, PART), [("ADD", ERROR)])
        self.assertEqual(self.marked(client, "other.fs"), [("LOST", ERROR)])

    def test_links_and_rings(self):
        (self.folder / "link").symlink_to("parts")
        self.write("main.fs", MAIN.replace("parts/", "link/"))
        os.link(self.write("a.fs", "\\ @include b.fs\n"), self.folder / "hard.fs")
        client = self.serve()
        client.open("main.fs")
        client.open(PART, "\n\n: DOUBLE DUP ADD ;\n")
        self.assertEqual(self.marked(client, PART), [("ADD", ERROR)])
        found = client.ask("textDocument/references", client.at(PART, "DOUBLE"))
        self.assertEqual(self.spell(client, found), [("main.fs", 5, "DOUBLE")])
        client.open("a.fs")
        client.open("b.fs", "\\ @include a.fs\n")
        self.assertIn("includes itself", str(client.problems("a.fs") + client.problems("b.fs")))
        client.open("hard.fs")
        self.assertEqual(client.ask("textDocument/documentSymbol", client.about("hard.fs")), [])

    def test_one_in_the_library_is_shown_in_the_main_source(self):
        client = self.serve("--ram", "3")
        client.open("big.fs", "\\ @include <music>\n\\ @include <movers>\n")
        self.assertRegex(client.problems("big.fs")[0]["message"], r"^<\w+>:\d+: ")
        self.assertFalse((self.folder / "cache").exists())

    def test_standard_forth_and_assembly(self):
        client = self.serve("--dialect", "standard")
        client.open("s.fs", "variable x\n: peek ( -- n ) 1 2 nip x @ + ;\n")
        self.assertEqual(client.problems("s.fs"), [])
        home = client.ask("textDocument/definition", client.at("s.fs", "nip"))
        self.assertRegex(self.spell(client, home)[0][2], "^~?NIP$")
        client.open("code.asm", "  org 16384\n  ld a,(hl\n  ret\n")
        self.assertEqual(client.problems("code.asm")[0]["range"]["start"]["line"], 1)


class Help(InProject):
    def test_hover(self):
        client = self.serve()
        client.open("main.fs")
        hover = client.ask("textDocument/hover", client.at("main.fs", "DOU|BLE"))
        self.assertEqual(hover["contents"]["kind"], "plaintext")
        self.assertIn("DOUBLE  ( n -- 2n )\nDoubles a number.", hover["contents"]["value"])
        self.assertEqual(text_in(MAIN, hover["range"]), "DOUBLE")
        client.open(PART, MATHS.replace("Doubles", "Twice"))
        hover = client.ask("textDocument/hover", client.at("main.fs", "DOU|BLE"))
        self.assertIn("Twice a number.", hover["contents"]["value"])
        self.assertIsNone(client.ask("textDocument/hover", client.at(PART, "a num|ber")))

    def complete(self, client, text, label):
        client.open("new.fs", text.replace("|", ""))
        items = client.ask("textDocument/completion", client.at("new.fs", text))["items"]
        place = client.at("new.fs", text)["position"]
        plain = {"range": {"start": place, "end": place}, "newText": label}
        results = [edited(client.texts["new.fs"],
                          [item.get("textEdit", plain), *item.get("additionalTextEdits", [])])
                   for item in items if item["label"] == label]
        return results[0] if results else None

    def test_completion(self):
        client = self.serve()
        for text, label, result in [
                (": MY-WORD ;\nmy-|", "MY-WORD", ": MY-WORD ;\nmy-word"),
                ("1 |", "DUP", "1 DUP"),
                ("1 DUP|", "DUP", "1 DUP"),
                ("1 2\r\n2D|", "2DUP", "\\ @include <common>\r\n1 2\r\n2DUP"),
                ("2D|", "2DUP", "\\ @include <common>\n2DUP"),
                ("\\ @include <common>\n2D|", "2DUP", "\\ @include <common>\n2DUP"),
                ("\\ @|", "@include", "\\ @include"),
                ("\\ @include |", "<keys>", "\\ @include <keys>"),
                ("\\ a DU|", "DUP", None),
                (': A ." DU|" ;', "DUP", None)]:
            self.assertEqual(self.complete(client, text, label), result)

    def test_inlay_hints(self):
        client = self.serve()
        client.open("main.fs")
        client.open(PART)
        sizes = self.cli("words", "main.fs").stdout

        def hints(name, **range_of):
            found = client.ask("textDocument/inlayHint", {**client.throughout(name), **range_of})
            return edited(client.texts[name], [
                {"range": {"start": hint["position"], "end": hint["position"]},
                 "newText": f"«{hint['label']}»"} for hint in found])

        self.assertRegex(sizes, r"(?m)TRIPLE .*\b21\b")
        self.assertIn(": TRIPLE DUP DOUBLE + ;«( 1 -- 1 ) 21 bytes»\n", hints(PART))
        self.assertIn("DUP + ;«( n -- 2n ) 19 bytes»\n", hints(PART))
        self.assertIn("SCORE«( 0 -- 1 ) 14 bytes»  7 CONSTANT LIVES«", hints("main.fs"))
        third = {"start": {"line": 2, "character": 0}, "end": {"line": 3, "character": 0}}
        self.assertEqual(hints(PART, range=third).count("«"), 1)
        client.replace(PART, "DUP DOUBLE +", "DUP DOUBLE")
        self.assertIn("«( 1 -- 2 ) 19 bytes»", hints(PART))
        client.claim(lambda message: message.get("method") == "workspace/inlayHint/refresh")


class Names(InProject):
    def test_definition_and_references(self):
        client = self.serve()
        client.open("main.fs", MAIN + ": DOUBLE 0 ;\n: LAST DOUBLE DUP ;\n")

        def ask(method, text, **more):
            found = client.ask(f"textDocument/{method}", client.at("main.fs", text, **more))
            return self.spell(client, found or [])

        self.assertEqual(ask("definition", "LIVES |DOUBLE"), [(PART, 2, "DOUBLE")])
        self.assertEqual(ask("definition", "LAST |DOUBLE"), [("main.fs", 6, "DOUBLE")])
        self.assertEqual(ask("definition", "DUP"), [])
        uses = [(PART, 3, "DOUBLE"), ("main.fs", 5, "DOUBLE")]
        self.assertEqual(ask("references", "LIVES |DOUBLE", context={"includeDeclaration": False}),
                         uses)
        self.assertEqual(ask("references", "LIVES |DOUBLE", context={"includeDeclaration": True}),
                         [(PART, 2, "DOUBLE"), *uses])

    def test_a_library_word_opens_as_a_file(self):
        copy = self.write("cache/acewright/library/common.fs", "from another release")
        client = self.serve()
        client.open("new.fs", "\\ @include <common>\n: A 2DUP ;\n: B RANDOM ;\n")
        home, = client.ask("textDocument/definition", client.at("new.fs", "2DUP"))
        self.assertEqual(home["uri"], copy.as_uri())
        self.assertEqual(text_in(copy.read_text(), home["range"]), "2DUP")
        self.assertFalse(copy.stat().st_mode & stat.S_IWUSR)
        absent = client.ask("textDocument/definition", client.at("new.fs", "RANDOM"))
        self.assertEqual(
            self.spell(client, absent)[0][::2], ("cache/acewright/library/random.fs", "RANDOM"))

        client.open(home["uri"], copy.read_text())
        uses = client.ask("textDocument/references", client.at(home["uri"], ": |2DUP"))
        self.assertIn(("new.fs", 2, "2DUP"), self.spell(client, uses))
        self.assertIn("library", client.refusal(
            "textDocument/rename", client.at(home["uri"], ": |2DUP", newName="PAIR"))["message"])
        client.close("new.fs")
        self.assertEqual(client.problems(home["uri"]), [])

    def test_rename(self):
        for capabilities in {"capabilities": {}}, {}:
            client = self.serve(**capabilities)
            client.open("main.fs", "\n" + MAIN)
            edit = client.ask("textDocument/rename", client.at("main.fs", "DOUBLE", newName="2X"))
            self.assertEqual(self.after(client, edit), {
                "main.fs": "\n" + MAIN.replace("DOUBLE", "2X"), PART: MATHS.replace("DOUBLE", "2X")
            })
            self.assertEqual("changes" in edit, bool(capabilities))
        self.assertCountEqual(
            [change["textDocument"]["version"] for change in edit["documentChanges"]], [1, None])
        self.assertEqual((self.folder / PART).read_text(), MATHS)

        where = client.ask("textDocument/prepareRename", client.at("main.fs", "DOU|BLE"))
        self.assertEqual(text_in(client.texts["main.fs"], where), "DOUBLE")
        refusal = client.refusal("textDocument/prepareRename", client.at("main.fs", "VARIABLE"))
        self.assertIn("“VARIABLE”", refusal["message"])
        for old, new in ("DOUBLE", "SCORE"), ("DOUBLE", "A B"), ("DOUBLE", ""), ("VARIABLE", "V"):
            refusal = client.refusal("textDocument/rename", client.at("main.fs", old, newName=new))
            self.assertEqual(refusal["code"], -32803)

    def test_symbols(self):
        self.write("apart.fs", ": DOUBT ;\n")
        client = self.serve()
        client.open("main.fs")
        symbols = client.ask("textDocument/documentSymbol", client.about("main.fs"))
        self.assertEqual([(each["name"], each["kind"], each["detail"], text_in(MAIN, each["range"]))
                          for each in symbols],
                         [("SCORE", 13, "", "VARIABLE SCORE"), ("LIVES", 14, "", "CONSTANT LIVES"),
                          ("GO", 12, "( -- )", ": GO ( -- )\n  LIVES DOUBLE SCORE ! ;")])
        found = client.ask("workspace/symbol", {"query": "dob"})
        self.assertEqual(self.spell(client, [each["location"] for each in found]),
                         [(PART, 2, "DOUBLE"), (PART, 4, "@test doubling"),
                          ("apart.fs", 1, "DOUBT")])

        # A plain client, and a file that is not open
        flat = self.serve(capabilities={}).ask("textDocument/documentSymbol", client.about(PART))
        self.assertEqual([(each["name"], each["location"]["uri"]) for each in flat],
                         [(name, client.uri(PART)) for name in ("DOUBLE", "TRIPLE", "doubling")])


class Edits(WithServer):
    def test_quick_fixes(self):
        client = self.serve()
        client.open("a.fs", "( 😀 ) : A DPU ;\r\n: B 2DUP ;\r\n")

        def fixes(line, **context):
            place = {"line": line, "character": 0}
            return client.ask(
                "textDocument/codeAction",
                client.about("a.fs", range={"start": place, "end": place},
                             context={"diagnostics": [], **context}))

        spelling, = fixes(0, only=["quickfix"])
        self.assertEqual(spelling["diagnostics"], client.problems("a.fs")[:1])
        self.assertEqual(self.after(client, spelling["edit"]),
                         {"a.fs": "( 😀 ) : A DUP ;\r\n: B 2DUP ;\r\n"})
        include, = (fix for fix in fixes(1) if fix["title"] == "Include <common>")
        self.assertEqual(
            self.after(client, include["edit"])["a.fs"].count("\\ @include <common>\r\n"), 1)
        self.assertEqual(fixes(1, only=["refactor"]), [])
        self.assertEqual(fixes(2), [])

    def test_formatting_is_the_command_line_s(self):
        client = self.serve()
        for text in "", "  \n", "\ufeff: A ( 😀 )  \r\nIF\r\n1 .\r\n     THEN ;", ": A\r1 .\r;\r":
            path = self.write("a.fs", text)
            client.open("a.fs", text)
            edits = client.ask("textDocument/formatting",
                               client.about("a.fs", options={"tabSize": 8, "insertSpaces": False}))
            self.cli("format", path)
            self.assertEqual(edited(text, edits), path.read_bytes().decode())
        self.assertTrue(edits)


if __name__ == "__main__":
    tap.main()
