"""A client of the Language Server Protocol, enough to drive zedlsp as an editor does."""
import json
import subprocess


def place(line, character):
    return {"line": line, "character": character}


class Client:
    """Lines and characters count from 0, as in the protocol."""

    def __init__(self, program, root):
        self.process = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        cwd="/")
        self.root = root
        self.diagnostics = {}
        self.capabilities = self.request("initialize", rootUri=root.as_uri(),
                                         capabilities={})["result"]["capabilities"]
        self.notify("initialized")

    def send_raw(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def notify(self, method, **parameters):
        self.send_raw(json.dumps({"jsonrpc": "2.0", "method": method,
                                  "params": parameters}).encode())

    def response(self):
        """Return the next response, and keep the diagnostics that come before it."""
        while True:
            length = int(self.process.stdout.readline().removeprefix(b"Content-Length:"))
            self.process.stdout.readline()
            message = json.loads(self.process.stdout.read(length))
            if "method" not in message:
                return message
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]

    def request(self, method, **parameters):
        self.send_raw(json.dumps({"jsonrpc": "2.0", "id": 1, "method": method,
                                  "params": parameters}).encode())
        return self.response()

    def uri(self, name):
        return (self.root / name).as_uri()

    def open(self, name, text=None):
        text = (self.root / name).read_text() if text is None else text
        self.notify("textDocument/didOpen", textDocument={
            "uri": self.uri(name), "languageId": "z80", "version": 0, "text": text})

    def change(self, name, text, start=None, end=None):
        """Replace the whole text, or that from `start` to `end`."""
        change = {"text": text}
        if start:
            change["range"] = {"start": place(*start), "end": place(*(end or start))}
        self.notify("textDocument/didChange", textDocument={"uri": self.uri(name), "version": 1},
                    contentChanges=[change])

    def ask(self, method, name, line=0, character=0, **parameters):
        return self.request(f"textDocument/{method}", textDocument={"uri": self.uri(name)},
                            position=place(line, character), **parameters)

    def diagnostics_of(self, name):
        # The server answers in order, so all diagnostics have come once this has been refused.
        self.request("unknown")
        return self.diagnostics.get(self.uri(name), [])

    def stop(self):
        """Shut the server down, and return its exit status."""
        self.request("shutdown")
        self.notify("exit")
        self.process.communicate()
        return self.process.returncode
