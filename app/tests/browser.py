"""Headless Chromium, driven through its own WebDriver server on this machine."""
import base64
import json
import os
import re
import shutil
import subprocess
import urllib.request

FLAGS = ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync"]


class Browser:
    def __init__(self, test):
        if not shutil.which("chromedriver"):
            test.skipTest("Chromium and its driver are not installed")

    def __enter__(self):
        self.driver = subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE,
                                       text=True)
        ports = (re.search(r"successfully on port (\d+)", line) for line in self.driver.stdout)
        self.address = f"http://127.0.0.1:{next(filter(None, ports))[1]}/session"
        # Chromium does not start as root with its sandbox.
        flags = FLAGS + ["--no-sandbox"] * (os.geteuid() == 0)
        try:
            self.address += "/" + self.ask("", capabilities={"alwaysMatch": {
                "goog:chromeOptions": {"args": flags},
                "goog:loggingPrefs": {"browser": "ALL"}}})["sessionId"]
        except OSError:
            self.driver.kill()
            raise
        return self

    def __exit__(self, *error):
        with self.driver:
            try:
                self.ask("", method="DELETE")
            finally:
                self.driver.terminate()

    def ask(self, path, method="POST", **body):
        request = urllib.request.Request(self.address + path, json.dumps(body).encode(),
                                         method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=120) as answer:
            return json.load(answer)["value"]

    def open(self, page, width):
        self.ask("/goog/cdp/execute", cmd="Emulation.setDeviceMetricsOverride",
                 params={"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        self.ask("/url", url=page.as_uri())

    def run(self, script, *arguments):
        return self.ask("/execute/sync", script=script, args=arguments)

    def wait_for(self, body, *arguments):
        """Runs the body of an async function, in which frames() waits until the page is drawn."""
        return self.run("const frames = async () => { for (const _ of [1, 2])"
                        "  await new Promise(requestAnimationFrame) };"
                        f"return (async () => {{ {body} }})()", *arguments)

    def printed_pages(self, height):
        """The lines of each sheet of paper, whose height is in inches."""
        pdf = self.ask("/goog/cdp/execute", cmd="Page.printToPDF",
                       params={"paperWidth": 8.27, "paperHeight": height})["data"]
        text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=base64.b64decode(pdf),
                              capture_output=True, check=True).stdout.decode()
        return [[line for line in page.splitlines() if line.strip()] for page in text.split("\f")]

    def texts(self, selector):
        return self.run("return [...document.querySelectorAll(arguments[0])]"
                        ".map(element => element.innerText ?? '')", selector)

    def click(self, selector):
        (element,) = self.ask("/element", using="css selector", value=selector).values()
        self.ask(f"/element/{element}/click")

    def errors(self):
        return [entry["message"] for entry in self.ask("/se/log", type="browser")]
