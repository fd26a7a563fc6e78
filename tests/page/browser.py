"""Opens the command's pages in headless Chromium, from files."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

ROOT = Path(__file__).resolve().parents[2]
COMMAND = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug/lcd-layout"
OFFLINE = ["disable-background-networking", "disable-component-update", "disable-sync", "disable-quic", "no-first-run"]


def run(*arguments, given=None):
    """What the command prints."""
    done = subprocess.run([COMMAND, *map(str, arguments)], cwd=ROOT, input=given, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


class Browser:
    def __init__(self):
        self.folder = tempfile.TemporaryDirectory()
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        # Chromium's sandbox does not start as root.
        for flag in ["headless", "disable-gpu", "disable-dev-shm-usage", *OFFLINE] + ["no-sandbox"] * (os.geteuid() == 0):
            options.add_argument("--" + flag)
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)

    def close(self):
        self.driver.quit()
        self.folder.cleanup()

    def save(self, name, text):
        path = Path(self.folder.name) / name
        path.write_text(text, encoding="utf-8")
        return path

    def open(self, page, **window):
        self.set_window(**window)
        self.driver.get(self.save("page.html", page).as_uri())

    def set_window(self, width=1280, height=800, scheme="light"):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def await_paint(self):
        """Gives the milliseconds since the page began to load."""
        return self.driver.execute_async_script("requestAnimationFrame(() => setTimeout(() => arguments[0](performance.now())))")

    def errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def one(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def in_drawing(self, selector):
        """A drawing is in a shadow tree."""
        return self.value_of("[...document.querySelector('.artwork, #stage').shadowRoot.querySelectorAll(arguments[0])]", selector)

    def text(self, selector):
        return self.one(selector).get_attribute("textContent")

    def value_of(self, expression, *arguments):
        return self.driver.execute_script("return " + expression, *arguments)

    def pointer_at(self, element, x=0, y=0):
        """`x` and `y` count from the element's middle."""
        self.value_of("arguments[0].scrollIntoView({ block: 'center', inline: 'center' })", element)
        return ActionChains(self.driver, duration=0).move_to_element_with_offset(element, x, y)

    def point(self, element, *offset):
        self.pointer_at(element, *offset).perform()

    def click(self, element, *offset):
        self.pointer_at(element, *offset).click().perform()

    def press(self, *keys):
        ActionChains(self.driver, duration=0).send_keys(*keys).perform()
