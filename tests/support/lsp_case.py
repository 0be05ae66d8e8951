"""A test case with a language server, which must end cleanly."""

from support.folder import InFolder
from support.lsp_client import MODERN, Client, edited, text_in


class WithServer(InFolder):
    def serve(self, *options, capabilities=MODERN):
        client = Client(self.folder, *options)
        self.addCleanup(lambda: self.assertEqual(client.end(), 0))
        client.initialize(capabilities)
        self.addCleanup(client.ask, "shutdown")
        return client

    def text_of(self, client, uri):
        for name, text in client.texts.items():
            if client.uri(name) == uri:
                return name, text
        path, = (path for path in self.folder.rglob("*") if path.as_uri() == uri)
        return str(path.relative_to(self.folder)), path.read_text(encoding="utf-8")

    def spell(self, client, locations):
        """Each as its file, its line from 1, and the text that it covers."""
        return [(name, location["range"]["start"]["line"] + 1, text_in(text, location["range"]))
                for location in locations for name, text in [self.text_of(client, location["uri"])]]

    def marked(self, client, name, count=None):
        """The text under each problem, and its severity."""
        problems = client.problems(name, count)
        _, text = self.text_of(client, client.uri(name))
        return [(text_in(text, problem["range"]), problem["severity"]) for problem in problems]

    def after(self, client, edit):
        """The texts that a WorkspaceEdit would leave."""
        changes = edit.get("changes") or {change["textDocument"]["uri"]: change["edits"]
                                          for change in edit["documentChanges"]}
        return {name: edited(text, edits) for uri, edits in changes.items()
                for name, text in [self.text_of(client, uri)]}
