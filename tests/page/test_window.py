"""The live window of `radio_live`, worked with the mouse and the keyboard."""

import re
import subprocess
import unittest

from selenium.webdriver import ActionChains
from selenium.webdriver.support.wait import WebDriverWait

from browser import COMMAND, Browser, run

LIT_CELLS = """[...document.getElementById('stage').shadowRoot.querySelectorAll('[data-cells]')]
    .filter((shape) => shape.style.opacity === '1').flatMap((shape) => shape.dataset.cells.split(' ').map(Number))"""


class LiveWindow(unittest.TestCase):
    def setUp(self):
        self.radio = self.enterContext(subprocess.Popen([COMMAND.parent / "examples/radio_live"], stdout=subprocess.PIPE, text=True))
        self.addCleanup(self.radio.kill)
        self.browser = Browser()
        self.addCleanup(self.browser.close)
        self.browser.driver.get(re.search(r"http://127\.0\.0\.1:\d+/", self.radio.stdout.readline())[0])

    def wait_until(self, condition):
        WebDriverWait(self.browser.driver, 20, poll_frequency=0.05).until(lambda _: condition())

    def wait_for_glass(self, *content):
        bits = run("render", "toyota_tape_deck", "fm=on", "band=one", *content, "--format", "bits")
        expected = {cell for cell, bit in enumerate(bits) if bit == "1"}
        self.wait_until(lambda: set(self.browser.value_of(LIT_CELLS)) == expected)

    def test_keys_work_the_radio(self):
        browser = self.browser
        self.wait_for_glass("main=87.9", "ch=on", "preset=1")

        ActionChains(browser.driver).key_down("3").perform()
        self.wait_for_glass("main=103.5", "ch=on", "preset=3")
        self.assertEqual(len(browser.in_drawing(":host > div")), 1)
        ActionChains(browser.driver).key_up("3").perform()

        for _ in range(2):
            browser.click(browser.in_drawing('[data-key="28"]')[0])
        self.wait_for_glass("main=103.9")
        self.assertEqual([browser.all(".down"), browser.errors()], [[], []])
        self.assertEqual(browser.value_of("[...document.querySelectorAll('button')].filter((key) => key.checkVisibility())"), [])

        browser.click(browser.in_drawing('[data-key="25"]')[0])
        self.wait_until(lambda: "asleep" in browser.text("#status"))
        self.radio.kill()
        self.wait_until(lambda: "ended" in browser.text("#status"))

    def test_keys_that_are_held_when_the_page_closes_are_released(self):
        driver = self.browser.driver
        self.wait_for_glass("main=87.9", "ch=on", "preset=1")
        address = driver.current_url
        ActionChains(driver).key_down("2").pause(0.4).key_down("3").pause(0.4).perform()
        driver.get("about:blank")
        ActionChains(driver).key_up("2").key_up("3").pause(0.5).perform()
        driver.get(address)
        for key, frequency in [("2", "94.7"), ("3", "103.5")]:
            self.browser.press(key)
            self.wait_for_glass(f"main={frequency}", "ch=on", f"preset={key}")


if __name__ == "__main__":
    unittest.main()
