"""That the language server follows the protocol, whatever a client or a source does."""

import random

from support import tap
from support.folder import InFolder
from support.lsp_case import WithServer
from support.lsp_client import Client, frame, text_in

PARSE_ERROR, INVALID_REQUEST, NO_METHOD, INVALID_PARAMS = -32700, -32600, -32601, -32602
NOT_INITIALIZED, CANCELLED, CONTENT_MODIFIED, FAILED = -32002, -32800, -32801, -32803
ENDLESS = ": SPIN BEGIN 0 UNTIL ;\n" + "SPIN\n" * 50


class Lifetime(InFolder):
    def test_order(self):
        client = Client(self.folder, "--stdio")
        self.assertEqual(client.refusal("workspace/symbol", {"query": ""})["code"], NOT_INITIALIZED)
        client.open("early.fs", "WRONG")
        capabilities = client.initialize()["capabilities"]
        self.assertEqual(capabilities["textDocumentSync"]["change"], 2)
        self.assertEqual(capabilities["renameProvider"], {"prepareProvider": True})
        self.assertEqual(client.refusal("initialize", {})["code"], INVALID_REQUEST)
        self.assertEqual(client.refusal("$/unknown")["code"], NO_METHOD)
        client.notify("$/unknown")
        client.write(frame({"jsonrpc": "2.0", "id": "%s", "method": "shutdown"}))
        self.assertIsNone(client.response("%s")["result"])
        self.assertEqual(client.refusal("workspace/symbol", {"query": ""})["code"], INVALID_REQUEST)
        client.notify("exit")
        self.assertEqual(client.process.wait(), 0)
        client.end()
        self.assertEqual((client.published, client.unclaimed), ({}, []))

    def test_an_end_with_no_shutdown(self):
        leave = frame({"jsonrpc": "2.0", "method": "exit"})
        for last in b"", b"Content-Length: 99\r\n\r\n{", leave:
            client = Client(self.folder)
            client.initialize()
            client.open("a.fs", ENDLESS)
            client.write(last)
            self.assertEqual(client.end(), 1)

    def test_wrong_options(self):
        self.assertIn("too many", self.cli("lsp", "a.fs", status=2).stderr)
        self.assertIn("as a ROM",
                      self.cli("lsp", "--rom", self.write("a.rom", "x"), status=2).stderr)


class BadMessages(WithServer):
    def test_each_gets_one_error(self):
        client = self.serve()
        client.open("a.fs", ": A ;\n")
        for message, code in [
                (frame(b'{"jsonrpc": "2.0", "id": 1, "meth'), PARSE_ERROR),
                (frame(b""), PARSE_ERROR),
                (frame(b'{"method": "\xff"}'), PARSE_ERROR),
                (frame(b'{"method": "a\0"}'), PARSE_ERROR),
                (frame(b'{"method": "\\u12"}'), PARSE_ERROR),
                (frame(b'{"method": "\\777"}'), PARSE_ERROR),
                (frame(b"[" * 100000), PARSE_ERROR),
                (frame(b'/*"*/' + b"[" * 100000), PARSE_ERROR),
                (frame(b"[" + b"0," * 600000 + b"0]"), PARSE_ERROR),
                (frame([1, 2]), INVALID_REQUEST),
                (frame(b"null"), INVALID_REQUEST),
                (frame({"id": {}, "method": "shutdown"}), INVALID_REQUEST),
                (frame({"method": 7}), INVALID_REQUEST),
                (b"Content-Type: text\r\n\r\n{}", PARSE_ERROR),
                (b"Content-Length: -2\r\n\r\n{}", PARSE_ERROR),
                (b"Content-Length: many\r\n\r\n", PARSE_ERROR),
                (b"Content-Length: 1\r\n\r\n{}", PARSE_ERROR),
                (b"x" * 200000, PARSE_ERROR),
                (b"Content-Length: 99999999999\r\n\r\n{}", INVALID_REQUEST),
                (frame(b'"' + b"x" * (17 << 20) + b'"'), INVALID_REQUEST)]:
            with self.subTest(message=message[:50]):
                client.write(message)
                self.assertEqual(
                    len(client.ask("textDocument/documentSymbol", client.about("a.fs"))), 1)
                self.assertEqual(client.response(None)["error"]["code"], code)
                self.assertEqual(client.unclaimed, [])

    def test_any_framing(self):
        client = self.serve()
        body = client.request("workspace/symbol", {"query": "é"}).split(b"\r\n\r\n")[1]
        for byte in (b"content-length:%d\r\nContent-Type: application/vscode-jsonrpc; charset=utf-8"
                     b"\r\n\r\n%s" % (len(body), body)):
            client.write(bytes([byte]))
        self.assertEqual(client.response(client.serial)["result"], [])

    def test_wrong_parameters(self):
        client = self.serve()
        client.open("a.fs", ": A ;\n")
        place = {"line": 0, "character": 2}
        for method in ("hover", "completion", "definition", "references", "rename", "prepareRename",
                       "codeAction", "inlayHint"):
            for params in (None, [], {"textDocument": 1, "position": place}, client.about("a.fs"),
                           {"textDocument": {"uri": "no scheme"}, "position": place},
                           client.about("a.fs", position={"line": -1, "character": "0"}, range=[])):
                self.assertEqual(
                    client.refusal(f"textDocument/{method}", params)["code"], INVALID_PARAMS)
            refusal = client.refusal(f"textDocument/{method}",
                                     client.about("none.fs", position=place))
            self.assertEqual(refusal["code"], FAILED)
            self.assertIn("none.fs", refusal["message"])
        self.assertEqual(
            client.refusal("textDocument/rename", client.at("a.fs", "A"))["code"], INVALID_PARAMS)
        self.assertEqual(client.refusal("workspace/symbol", {})["code"], INVALID_PARAMS)
        far = {"line": 2 ** 40, "character": 2 ** 40}
        self.assertIsNone(client.ask("textDocument/hover", client.about("a.fs", position=far)))


class Texts(WithServer):
    def test_columns_and_line_ends(self):
        client = self.serve()
        for end in "\n", "\r\n", "\r":
            client.open("a.fs", f"\ufeff( 😀é ) FIRST{end}( \u2028😀😀\t) SECOND{end}")
            self.assertEqual(self.marked(client, "a.fs", 2), [("FIRST", 1), ("SECOND", 1)])

    def test_what_no_string_can_hold(self):
        client = self.serve()
        client.open("a.fs", "( \ud83d \udc00\udc00 \0 \\u0000 ) WRONG")
        problem, = client.problems("a.fs")
        self.assertEqual(problem["range"]["start"], {"line": 0, "character": 18})

    def test_uris(self):
        self.write("a b#%é/part one.fs", "WRONG\n")
        client = self.serve()
        spelt = client.uri("a b#%é/main.fs").replace("main", "%6dain").replace("%C3%A9", "%c3%a9")
        client.open(spelt, "\\ @include part one.fs\nALSO\n")
        self.assertEqual(self.marked(client, "a b#%é/part one.fs"), [("WRONG", 1)])
        self.assertEqual(self.marked(client, spelt), [("ALSO", 1)])
        client.open("untitled:Untitled-1", ": A ;\nA B\n")
        self.assertEqual(self.marked(client, "untitled:Untitled-1"), [("B", 1)])
        home = client.ask("textDocument/definition", client.at("untitled:Untitled-1", "\n|A"))
        self.assertEqual(self.spell(client, home), [("untitled:Untitled-1", 1, "A")])

    def test_generated_changes(self):
        """The symbols show the server's text."""
        chance = random.Random(1)
        pieces = [
            "\n", "\r\n", "\r", " ", " ( 😀é ) ", *(f" CREATE W{i} " for i in range(6)), "X", ""
        ]
        client = self.serve()
        client.open("a.fs", "")
        for _ in range(60):
            changes = []
            for _ in range(chance.randint(1, 4)):
                text = client.texts["a.fs"]
                places = [i for i in range(len(text) + 1) if text[i - 1:i + 1] != "\r\n"]
                first = chance.randrange(len(places))
                last = min(first + chance.choice([0, 0, 1, 6]), len(places) - 1)
                changes.append(
                    client.splice("a.fs", places[first], places[last], chance.choice(pieces)))
            client.write(client.change("a.fs", changes))
            client.open("whole.fs", client.texts["a.fs"])
            symbols = client.ask("textDocument/documentSymbol", client.about("a.fs"))
            self.assertEqual(symbols,
                             client.ask("textDocument/documentSymbol", client.about("whole.fs")))
        self.assertGreater(len(symbols), 5)
        self.assertIn("W1",
                      [text_in(client.texts["a.fs"], each["selectionRange"]) for each in symbols])

    def test_stale_and_wrong_changes(self):
        client = self.serve()

        def names():
            return [
                each["name"]
                for each in client.ask("textDocument/documentSymbol", client.about("a.fs"))
            ]

        client.open("a.fs", ": A ;")
        client.write(client.change("a.fs", [{"text": ": B ;"}]))
        client.versions["a.fs"] = 0
        client.write(client.change("a.fs", [{"text": ": OLD ;"}]))
        client.versions["a.fs"] = 9
        backwards = {"start": {"line": 0, "character": 3}, "end": {"line": 0, "character": 1}}
        client.write(client.change("a.fs", [{"text": ": C ;"}, {"range": backwards, "text": ""}]))
        self.assertEqual(names(), ["B"])
        self.assertEqual([message["method"] for message in client.unclaimed],
                         ["window/logMessage"] * 2)
        client.notify("textDocument/didSave", client.about("a.fs", text=": SAVED ;"))
        self.assertEqual(names(), ["SAVED"])


class Sources(WithServer):
    def test_one_that_never_ends(self):
        """Each batch is one write, so the server has all of it before any check can finish."""
        client = self.serve()
        client.open("spin.fs", ENDLESS)
        client.open("good.fs", ": A ;\n")
        slow = [("textDocument/references", client.at("spin.fs", "SPIN")),
                ("textDocument/inlayHint", client.throughout("spin.fs"))]

        def start():
            return b"".join(client.request(*each)
                            for each in slow), [client.serial - 1, client.serial]

        edit = client.replacement("spin.fs", "BEGIN", " BEGIN")
        batch, serials = start()
        client.write(edit + batch +
                     client.request("textDocument/hover", client.at("spin.fs", "UNTIL")) + b"".join(
                         client.notification("$/cancelRequest", {"id": each}) for each in serials))
        self.assertIn("UNTIL", client.response(client.serial)["result"]["contents"]["value"])
        self.assertEqual([client.response(each)["error"]["code"] for each in serials],
                         [CANCELLED] * 2)

        edit = client.replacement("spin.fs", "BEGIN", " BEGIN")
        batch, serials = start()
        client.write(edit + batch + client.replacement("spin.fs", "SPIN\n" * 49, ""))
        self.assertEqual([client.response(each)["error"]["code"] for each in serials],
                         [CONTENT_MODIFIED] * 2)
        self.assertEqual(client.problems("good.fs"), [])
        self.assertEqual(client.problems("spin.fs")[0]["range"]["start"]["line"], 1)

    def test_none_writes_a_file(self):
        client = self.serve()
        client.open("a.fs", "\\ @name out\n: A ;\nSAVE out\n8192 16 BSAVE bytes\n"
                            "\\ @test saving\nSAVE more\nT{ 1 -> 2 }T\n\\ @end\n")
        client.open("a.asm",
                    '  device zxspectrum48\n  output "out.bin"\n  ret\n  savebin "more.bin",0,1\n')
        client.wait_until(lambda: "saving" in str(client.published))
        client.problems("a.asm")
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    tap.main()
