"""Chromium, headless, driven over a pipe by its DevTools protocol."""

import base64
import fcntl
import json
import os
import select
import shutil
import signal
import tempfile
import time

PATIENCE = 60
FLAGS = ["--headless", "--remote-debugging-pipe", "--disable-gpu", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--disable-quic", "--disable-dev-shm-usage", "--no-proxy-server",
         "--disable-features=IsolateSandboxedIframes", "--disable-site-isolation-trials",
         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
DESKTOP = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}
PHONE = {"width": 390, "height": 750, "deviceScaleFactor": 3, "mobile": True}


class Browser:
    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        commands, self.commands = os.pipe()
        self.answers, answers = os.pipe()
        # It reads 3 and writes 4.
        ends = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 5) for end in (commands, answers)]
        flags = FLAGS + ["--no-sandbox"] * (os.geteuid() == 0)
        self.process = os.posix_spawn(
            shutil.which("chromium"), ["chromium", *flags, f"--user-data-dir={self.profile.name}"],
            {**os.environ, "HOME": self.profile.name}, setpgroup=0,
            file_actions=[(os.POSIX_SPAWN_DUP2, ends[0], 3), (os.POSIX_SPAWN_DUP2, ends[1], 4),
                          (os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0)])
        for end in (commands, answers, *ends):
            os.close(end)
        self.unread, self.serial, self.events = b"", 0, []

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        os.killpg(self.process, signal.SIGKILL)
        os.waitpid(self.process, 0)
        os.close(self.commands)
        os.close(self.answers)
        self.profile.cleanup()

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.answers], [], [], PATIENCE)[0], "Chromium does not answer"
            more = os.read(self.answers, 1 << 20)
            assert more, "Chromium has ended"
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def send(self, method, session=None, **params):
        self.serial += 1
        message = {"id": self.serial, "method": method, "params": params}
        with open(self.commands, "wb", closefd=False) as pipe:
            pipe.write(json.dumps(message | ({"sessionId": session} if session else {})).encode())
            pipe.write(b"\0")
        while (answer := self.receive()).get("id") != self.serial:
            self.events.append(answer)
        assert "error" not in answer, f"{method}: {answer['error']}"
        return answer["result"]


class Tab:
    """The script before is run in each document, before any of its own."""

    def __init__(self, browser, url, device=DESKTOP, before=""):
        self.browser = browser
        self.target = browser.send("Target.createTarget", url="about:blank")["targetId"]
        self.session = browser.send("Target.attachToTarget", targetId=self.target,
                                    flatten=True)["sessionId"]
        for domain in ("Page", "Network", "Runtime", "Log"):
            self.send(f"{domain}.enable")
        self.send("Emulation.setDeviceMetricsOverride", **device)
        self.send("Emulation.setTouchEmulationEnabled", enabled=device["mobile"], maxTouchPoints=5)
        self.send("Page.addScriptToEvaluateOnNewDocument", source=before)
        self.send("Page.navigate", url=url)
        self.wait("location.href != 'about:blank' && document.readyState == 'complete'")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.browser.send("Target.closeTarget", targetId=self.target)

    def send(self, method, **params):
        return self.browser.send(method, self.session, **params)

    def evaluate(self, expression):
        answer = self.send("Runtime.evaluate", expression=expression, returnByValue=True,
                           awaitPromise=True)
        assert "exceptionDetails" not in answer, answer["result"]
        return answer["result"].get("value")

    def wait(self, expression):
        deadline = time.monotonic() + PATIENCE
        while not (value := self.evaluate(expression)):
            assert time.monotonic() < deadline, f"{expression} never came true"
            time.sleep(0.02)
        return value

    def list_events(self, method):
        return [event["params"] for event in self.browser.events
                if event.get("sessionId") == self.session and event.get("method") == method]

    def list_requests(self):
        urls = [event["request"]["url"] for event in self.list_events("Network.requestWillBeSent")]
        return [url for url in urls if not url.startswith("data:")]

    def list_errors(self):
        """A request that the page's own policy has blocked is one."""
        return self.list_events("Runtime.exceptionThrown") + [
            event for event in self.list_events("Log.entryAdded")
            if event["entry"]["level"] == "error"]

    def key(self, key, code, down=True):
        self.send("Input.dispatchKeyEvent", type="keyDown" if down else "keyUp", key=key, code=code)

    def locate(self, selector):
        box = self.evaluate(
            f"document.querySelector({json.dumps(selector)}).getBoundingClientRect().toJSON()")
        return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}

    def click(self, selector):
        place = self.locate(selector)
        for kind in ("mousePressed", "mouseReleased"):
            self.send("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **place)

    def touch(self, *selectors):
        """Has a finger on each, or lifts them all."""
        self.send("Input.dispatchTouchEvent", type="touchStart" if selectors else "touchEnd",
                  touchPoints=[self.locate(selector) | {"id": finger}
                               for finger, selector in enumerate(selectors)])

    def save_screenshot(self, path):
        path.write_bytes(base64.b64decode(self.send("Page.captureScreenshot")["data"]))
