"""Just enough of the WebDriver protocol to drive headless Chromium through ChromeDriver."""

import base64
import json
import os
import re
import shutil
import subprocess
import urllib.request
from pathlib import Path
from typing import Any, Optional

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")
TAB, ENTER, LEFT, RIGHT, DOWN = "\ue004", "\ue007", "\ue012", "\ue014", "\ue015"
BACKSPACE = "\ue003"


class Chromium:
    def __init__(self, profile: Path) -> None:
        assert DRIVER
        self.process = subprocess.Popen([DRIVER, "--port=0"], stdout=subprocess.PIPE, text=True)
        assert self.process.stdout
        matches = (re.search(r"successfully on port (\d+)", line) for line in self.process.stdout)
        self.address = f"http://127.0.0.1:{next(match for match in matches if match)[1]}/session"
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update",
                 "--disable-dev-shm-usage", f"--user-data-dir={profile}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium will not start as root without it.
        # ChromeDriver adds this flag, which lifts a limit that a reader's browser has.
        unwanted = ["disable-ipc-flooding-protection"]
        wanted = {"goog:chromeOptions": {"binary": BROWSER, "args": flags, "excludeSwitches": unwanted},
                  "goog:loggingPrefs": {"browser": "ALL"}}
        try:
            self.address += "/" + self.send("", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]
        except OSError:
            self.process.kill()
            raise

    def send(self, path: str, body: Optional[dict[str, Any]] = None, method: Optional[str] = None) -> Any:
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.address + path, data, method=method)
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with without_proxy.open(request, timeout=120) as reply:
            return json.load(reply)["value"]

    def close(self) -> None:
        try:
            self.send("", method="DELETE")
        finally:
            self.process.kill()
            self.process.communicate()

    def open(self, page: Path, width: int = 1400, scheme: str = "light", height: int = 900,
             link: str = "", media: str = "") -> None:
        for command, parameters in (
                ("setDeviceMetricsOverride",
                 {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}),
                ("setEmulatedMedia",
                 {"media": media,
                  "features": [{"name": "prefers-color-scheme", "value": scheme}]})):
            self.send("/goog/cdp/execute", {"cmd": "Emulation." + command, "params": parameters})
        self.send("/url", {"url": "about:blank"})
        self.send("/url", {"url": page.as_uri() + link})

    def value(self, expression: str) -> Any:
        """In the expression, all(selector) is an array of elements."""
        prelude = "const all = (selector) => [...document.querySelectorAll(selector)];"
        return self.send("/execute/sync", {"script": f"{prelude} return {expression}", "args": []})

    def wait_until(self, condition: str) -> None:
        self.value(f"new Promise(function wait(done) {{ ({condition}) ? done() : setTimeout(wait, 50, done); }})")

    def point_at(self, expression: str, click: bool = False) -> None:
        self.value(expression + ".scrollIntoView({block: 'center'})")
        actions = [{"type": "pointerMove", "origin": self.value(expression), "x": 0, "y": 0, "duration": 0}]
        if click:
            actions += [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self.send("/actions", {"actions": [{"type": "pointer", "id": "mouse", "actions": actions}]})

    def press(self, key: str) -> None:
        actions = [{"type": kind, "value": key} for kind in ("keyDown", "keyUp")]
        self.send("/actions", {"actions": [{"type": "key", "id": "keys", "actions": actions}]})

    def console(self) -> list[str]:
        return [entry["message"] for entry in self.send("/se/log", {"type": "browser"})]

    def screenshot(self) -> bytes:
        return base64.b64decode(self.send("/screenshot"))

    def pdf(self) -> bytes:
        return base64.b64decode(self.send("/print", {"page": {"width": 21.0, "height": 29.7}}))
