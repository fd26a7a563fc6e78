"""Times the opening of a 132×80 page, and takes the README's picture."""

import statistics

from browser import ROOT, Browser, run
from playground import Playground

browser = Browser()
player = run("render", "layouts/lc73101_player.lcd", "--all-on", "--format", "html")
times = []
for _ in range(9):
    browser.open(player)
    times.append(browser.await_paint())
print(f"132×80, {len(player) // 1000} kB: first painted after {statistics.median(times):.0f} ms, at worst {max(times):.0f} ms")

browser.close()

page = Playground()
page.start(width=1460, height=780)
page.driver.save_screenshot(str(ROOT / "docs/playground.png"))
page.close()
