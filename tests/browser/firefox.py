"""Finding Firefox, and driving it over WebDriver BiDi.

Playwright needs a patched Firefox of its own, and Debian has no geckodriver for Selenium.
"""

import json
import os
import shutil
import subprocess
import time
from base64 import b64decode
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from websockets.sync.client import connect

from tests.support.processes import PATIENCE, Listener

NAMES = ("firefox-esr", "firefox")
MISSING = (
    "Firefox was not found, so its test did not run. Install it (on Debian: "
    "apt install firefox-esr), or set THIRDCARD_FIREFOX to its path."
)
_ENTER = "\ue007"
#: Resolves with an expression's value, at the first frame in which that is true.
_UNTIL = """(async () => {
    for (;;) {
        await new Promise(requestAnimationFrame);
        const value = %s;
        if (value) return JSON.stringify(value);
    }
})()"""
#: The middle of the element that a selector matches, once a click there would reach it.
_MIDDLE = """((element) => {
    if (!element || element.disabled) return null;
    element.scrollIntoView({ block: "nearest" });
    const box = element.getBoundingClientRect();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
    return element.contains(document.elementFromPoint(x, y)) && { x, y };
})(document.querySelector(%s))"""


def find():
    chosen = os.environ.get("THIRDCARD_FIREFOX")
    return next(filter(None, map(shutil.which, [chosen] if chosen else NAMES)), None)


class Firefox(Listener):
    """`with Firefox(server.url) as firefox:` is one headless tab, with a new profile.

    `faults` lists the errors that its pages have thrown or logged.
    """

    def __init__(self, url):
        super().__init__()
        self.url = url
        self.faults = []
        self._ids = count(1)
        self._loaded = None

    def start(self):
        profile = Path(self._cleanup.enter_context(TemporaryDirectory(prefix="thirdcard-firefox-")))
        (profile / "user.js").write_text(self._offline_preferences(), encoding="utf-8")
        self._socket = self._cleanup.enter_context(
            connect(self._launch(profile), proxy=None, max_size=None, open_timeout=PATIENCE)
        )
        self._send("session.new", capabilities={})
        self._cleanup.callback(self._send, "browser.close")
        self._send("session.subscribe", events=["log.entryAdded", "browsingContext.load"])
        self._tab = self._send("browsingContext.create", type="tab")["context"]
        self.resize(1440, 900)

    def _offline_preferences(self):
        """Look up no names, and send all but loopback traffic to a closed port of our own."""
        closed = self._reserve_port()
        preferences = {
            "network.dns.disabled": True,
            "network.proxy.type": 1,
            "network.proxy.socks": "127.0.0.1",
            "network.proxy.socks_port": closed,
            "network.proxy.allow_bypass": False,
            "network.proxy.failover_direct": False,
        }
        return "".join(f'user_pref("{k}", {json.dumps(v)});\n' for k, v in preferences.items())

    def _launch(self, profile):
        """Start the process, and return the address of its BiDi socket."""
        port, log = self._reserve_port(), profile / "output"
        command = [find(), "--headless", "--no-remote", "--profile", profile]
        with log.open("w") as output:
            process = subprocess.Popen(
                [*command, f"--remote-debugging-port={port}"], stdout=output, stderr=output
            )
        self._cleanup.callback(process.wait)
        self._cleanup.callback(process.terminate)
        give_up = time.monotonic() + PATIENCE
        while "WebDriver BiDi listening" not in (said := log.read_text(encoding="utf-8")):
            if process.poll() is not None or time.monotonic() > give_up:
                raise RuntimeError(f"Firefox did not start:\n{said}")
            time.sleep(0.02)
        return f"ws://127.0.0.1:{port}/session"

    def _receive(self):
        """Return the next message, after noting a page that has loaded or an error it logged."""
        message = json.loads(self._socket.recv(PATIENCE))
        match message:
            case {"method": "browsingContext.load", "params": {"url": url}}:
                self._loaded = url
            case {"method": "log.entryAdded", "params": {"level": "error", "text": text}}:
                self.faults.append(text)
        return message

    def _send(self, method, **params):
        """Send a command, and return its result."""
        number = next(self._ids)
        self._socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (message := self._receive()).get("id") != number:
            pass
        if message["type"] == "error":
            raise RuntimeError(f"{method}: {message['error']}: {message['message']}")
        return message["result"]

    def _input(self, kind, actions):
        source = {"type": kind, "id": kind, "actions": actions}
        self._send("input.performActions", context=self._tab, actions=[source])

    def goto(self, path):
        url = self.url + path
        self._send("browsingContext.navigate", context=self._tab, url=url, wait="complete")

    def until(self, expression):
        """Wait until a JavaScript expression is true on the current page, and return its value."""
        try:
            answer = self._send(
                "script.evaluate",
                expression=_UNTIL % expression,
                target={"context": self._tab},
                awaitPromise=True,
            )
        except TimeoutError:
            raise AssertionError(f"Never true: {expression}\nFaults: {self.faults}") from None
        assert answer["type"] == "success", answer["exceptionDetails"]["text"]
        return json.loads(answer["result"]["value"])

    def click(self, selector):
        """Click an element with the mouse, once it is there, enabled and not covered."""
        move = {"type": "pointerMove", **self.until(_MIDDLE % json.dumps(selector))}
        press = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._input("pointer", [move, *press])

    def type(self, text):
        keys = [{"type": kind, "value": key} for key in text for kind in ("keyDown", "keyUp")]
        self._input("key", keys)

    def join(self, name):
        """Give a name, and wait for the lobby."""
        self.goto("/join/")
        self.click("#name")
        self.type(name + _ENTER)
        while self._loaded != f"{self.url}/":
            self._receive()

    def resize(self, width, height):
        size = {"width": width, "height": height}
        self._send("browsingContext.setViewport", context=self._tab, viewport=size)

    def screenshot(self, path, width=1440, height=900):
        """Give the window this size, and save a PNG of it."""
        self.resize(width, height)
        # A page lays itself out again in the frame after a resize.
        self.until(f"innerWidth === {width} && innerHeight === {height}")
        self.until("true")
        picture = self._send("browsingContext.captureScreenshot", context=self._tab)
        Path(path).write_bytes(b64decode(picture["data"]))
