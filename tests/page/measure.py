"""Times the opening of a 132×80 page, and takes the README's picture."""

import statistics

from browser import ROOT, Browser, run

browser = Browser()
player = run("render", "layouts/lc73101_player.lcd", "--all-on", "--format", "html")
times = []
for _ in range(9):
    browser.open(player)
    times.append(browser.await_paint())
print(f"132×80, {len(player) // 1000} kB: first painted after {statistics.median(times):.0f} ms, at worst {max(times):.0f} ms")

content = ["fm=on", "band=one", "ch=on", "preset=1", "main=87.9"]
browser.open(run("render", "layouts/toyota_tape_deck.lcd", *content, "--format", "html"), width=1200, height=660)
for _ in range(2):
    browser.click(browser.one('#glass [data-cells="41"]'))
browser.value_of("scrollTo(0, 0)")
browser.driver.save_screenshot(str(ROOT / "docs/page.png"))
browser.close()
