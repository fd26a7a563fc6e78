"""The live window of `radio_live`, worked with the mouse and the keyboard."""

import re
import subprocess
import unittest

from selenium.webdriver import ActionChains
from selenium.webdriver.support.wait import WebDriverWait

from browser import COMMAND, Browser, run

LIT_CELLS = """[...document.querySelectorAll('[data-cells]')].filter((shape) => shape.style.opacity === '1')
    .flatMap((shape) => shape.dataset.cells.split(' ').map(Number))"""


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
        self.wait_until(lambda: "asleep" in browser.text("#status"))
        browser.click(browser.one('svg [data-key="25"]'))
        self.wait_for_glass("main=87.9", "ch=on", "preset=1")

        ActionChains(browser.driver).key_down("3").perform()
        self.wait_for_glass("main=103.5", "ch=on", "preset=3")
        self.assertEqual(len(browser.all(".down")), 2)
        ActionChains(browser.driver).key_up("3").perform()

        for _ in range(2):
            browser.click(browser.one('button[data-key="28"]'))
        self.wait_for_glass("main=103.9")
        self.assertEqual([browser.all(".down"), browser.errors()], [[], []])

        self.radio.kill()
        self.wait_until(lambda: "ended" in browser.text("#status"))


if __name__ == "__main__":
    unittest.main()
