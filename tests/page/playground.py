"""Uses the playground as a person does. `run` builds it first."""

import time
from pathlib import Path

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

from browser import COMMAND, Browser

PAGE = COMMAND.parents[1] / "playground.html"


class Playground(Browser):
    def __init__(self):
        super().__init__()
        self.downloads = Path(self.folder.name) / "downloads"
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.downloads)})
        self.driver.execute_cdp_cmd("Browser.grantPermissions", {"permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]})

    def start(self, address=PAGE.as_uri(), **window):
        self.driver.get("about:blank")
        self.set_window(**window)
        self.driver.get(address)
        self.settle()

    def forget_all(self):
        self.driver.execute_async_script("""indexedDB.open("keyval-store").onsuccess = ({ target }) =>
            (target.result.transaction("keyval", "readwrite").objectStore("keyval").clear().onsuccess = () => arguments[0]())""")

    def until(self, condition):
        return WebDriverWait(self.driver, 30, poll_frequency=0.03).until(lambda _: condition())

    def settle(self):
        """Waits until the page has shown the last change, which it may first have to save."""
        for _ in range(2):
            time.sleep(0.15)
            self.until(lambda: self.value_of("document.body.ariaBusy") == "false")

    def choose(self, menu, name):
        Select(self.one(menu)).select_by_visible_text(name)
        self.settle()

    def paste(self, selector, text):
        """Replaces what is there."""
        self.one(selector).click()
        self.driver.execute_async_script("navigator.clipboard.writeText(arguments[0]).then(arguments[1])", text)
        ActionChains(self.driver, duration=0).key_down(Keys.CONTROL).send_keys("av").key_up(Keys.CONTROL).perform()
        self.settle()

    def use_imported_layout(self):
        button = self.one("#use-layout")
        self.until(lambda: button.is_displayed() and button.is_enabled())
        before = self.one("#menu").get_property("value")
        button.click()
        self.until(lambda: self.one("#menu").get_property("value") != before)
        self.settle()

    def clipboard(self):
        return self.driver.execute_async_script("navigator.clipboard.readText().then(arguments[0])")

    def drop(self, *paths):
        data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
        for step in ["dragEnter", "dragOver", "drop"]:
            self.driver.execute_cdp_cmd("Input.dispatchDragEvent", {"type": step, "x": 200, "y": 300, "data": data})
        self.settle()

    def download(self, button, name):
        return self.download_bytes(button, name).decode()

    def download_bytes(self, button, name):
        self.one(button).click()
        file = self.downloads / name
        # Chromium first reserves the name with an empty file.
        self.until(lambda: file.exists() and file.stat().st_size > 0)
        content = file.read_bytes()
        file.unlink()
        return content

    def picture(self):
        return self.value_of("document.querySelector('iframe').srcdoc")

    def layout(self):
        return self.download("#download-layout", self.one("#name").get_property("value") + ".lcd")

    def program(self, language):
        self.one("#show-program").click()
        self.one(f"#languages [value={language}]").click()
        self.one("#copy-program").click()
        self.until(lambda: self.text("#copy-program") == "Copied")
        self.press(Keys.ESCAPE)
        return self.clipboard()
