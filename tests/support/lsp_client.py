"""A client of `acewright-cli lsp`, which keeps its own copy of each text as an editor would."""

import json
import os
import queue
import re
import subprocess
import threading

from support.folder import CLI

PATIENCE = float(os.environ.get("ACEWRIGHT_TEST_PATIENCE", 120))
LINE_END = re.compile(r"\r\n|\r|\n")
MODERN = {
    "workspace": {"workspaceEdit": {"documentChanges": True},
                  "inlayHint": {"refreshSupport": True}},
    "textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
                     "rename": {"prepareSupport": True}},
}


def frame(body):
    body = body if isinstance(body, bytes) else json.dumps(body).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def position_of(text, offset):
    lines = LINE_END.split(text[:offset])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def offset_of(text, position):
    start = ([0] + [end.end() for end in LINE_END.finditer(text)])[position["line"]]
    line = LINE_END.split(text[start:], maxsplit=1)[0].encode("utf-16-le")
    assert 2 * position["character"] <= len(line), position
    return start + len(line[:2 * position["character"]].decode("utf-16-le"))


def text_in(text, where):
    return text[offset_of(text, where["start"]):offset_of(text, where["end"])]


def edited(text, edits):
    for edit in sorted(edits, key=lambda edit: -offset_of(text, edit["range"]["start"])):
        text = (text[:offset_of(text, edit["range"]["start"])] + edit["newText"]
                + text[offset_of(text, edit["range"]["end"]):])
    return text


class Client:
    def __init__(self, folder, *options):
        self.folder = folder
        self.process = subprocess.Popen(
            [CLI, "lsp", *options], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=folder,
            env={**os.environ, "XDG_CACHE_HOME": str(folder / "cache")})
        self.texts, self.versions = {}, {}
        self.published = {}  # the last for each URI
        self.unclaimed = []
        self.serial = 0
        self.arrivals = queue.Queue()
        self.reader = threading.Thread(target=self.read)
        self.reader.start()

    def read(self):
        while header := self.process.stdout.readline():
            length = int(re.fullmatch(rb"Content-Length: (\d+)\r\n", header)[1])
            assert self.process.stdout.readline() == b"\r\n"
            self.arrivals.put(json.loads(self.process.stdout.read(length)))
        self.arrivals.put(None)

    def end(self):
        """Closes its input, and gives its exit status."""
        self.process.stdin.close()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            self.reader.join()
            self.process.stdout.close()

    # Messages

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def notification(self, method, params=None):
        return frame({"jsonrpc": "2.0", "method": method, "params": params})

    def request(self, method, params=None):
        """The bytes of one, whose ID is then `serial`."""
        self.serial += 1
        return frame({"jsonrpc": "2.0", "id": self.serial, "method": method, "params": params})

    def notify(self, method, params=None):
        self.write(self.notification(method, params))

    def wait_until(self, condition):
        while not (found := condition()):
            message = self.arrivals.get(timeout=PATIENCE)
            assert message and message["jsonrpc"] == "2.0", "the server has gone"
            if message.get("method") == "textDocument/publishDiagnostics":
                self.published[message["params"]["uri"]] = message["params"]
            else:
                self.unclaimed.append(message)
        return found

    def claim(self, fits):
        message = self.wait_until(lambda: next(filter(fits, self.unclaimed), None))
        self.unclaimed.remove(message)
        return message

    def response(self, serial):
        return self.claim(lambda message: "method" not in message and message["id"] == serial)

    def ask(self, method, params=None):
        self.write(self.request(method, params))
        response = self.response(self.serial)
        assert "error" not in response, response
        return response["result"]

    def refusal(self, method, params=None):
        self.write(self.request(method, params))
        return self.response(self.serial)["error"]

    def initialize(self, capabilities=MODERN):
        result = self.ask("initialize", {"processId": None, "rootUri": self.folder.as_uri(),
                                         "capabilities": capabilities})
        self.notify("initialized", {})
        return result

    # Documents, by their names in the folder or by their URIs

    def uri(self, name):
        return name if re.match(r"\w+:", name) else (self.folder / name).as_uri()

    def about(self, name, **more):
        return {"textDocument": {"uri": self.uri(name)}, **more}

    def at(self, name, text, **more):
        """The parameters for the place that a bar marks in `text`, or else for its start."""
        offset = self.texts[name].index(text.replace("|", "")) + max(text.find("|"), 0)
        return self.about(name, position=position_of(self.texts[name], offset), **more)

    def throughout(self, name, **more):
        text = self.texts[name]
        return self.about(name, range={"start": position_of(text, 0),
                                       "end": position_of(text, len(text))}, **more)

    def open(self, name, text=None):
        text = (self.folder / name).read_bytes().decode() if text is None else text
        self.texts[name], self.versions[name] = text, self.versions.get(name, 0) + 1
        self.notify("textDocument/didOpen", {"textDocument": {
            "uri": self.uri(name), "languageId": "forth", "version": self.versions[name],
            "text": text}})

    def splice(self, name, start, end, new):
        """Changes the copy, and gives the change for the server."""
        text = self.texts[name]
        self.texts[name] = text[:start] + new + text[end:]
        return {"range": {"start": position_of(text, start), "end": position_of(text, end)},
                "text": new}

    def change(self, name, changes):
        self.versions[name] += 1
        return self.notification("textDocument/didChange", {
            "textDocument": {"uri": self.uri(name), "version": self.versions[name]},
            "contentChanges": changes})

    def replacement(self, name, old, new):
        start = self.texts[name].index(old)
        return self.change(name, [self.splice(name, start, start + len(old), new)])

    def replace(self, name, old, new):
        self.write(self.replacement(name, old, new))

    def close(self, name):
        del self.texts[name]
        self.notify("textDocument/didClose", self.about(name))

    def problems(self, name, count=None):
        """Waits for those of the text as it is now, and until there are `count` of them."""
        def arrived():
            last = self.published.get(self.uri(name))
            return (last and (name not in self.texts or last.get("version") == self.versions[name])
                    and count in (None, len(last["diagnostics"])))

        self.wait_until(arrived)
        return self.published[self.uri(name)]["diagnostics"]
