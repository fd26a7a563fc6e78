"""A drawing looks as it does in Chromium, or `check` says what was dropped. Screenshots decide."""

import base64
import unittest

from browser import Browser, run

LAYOUT = "chip LC73101 icon one = SEG9.COM0 icon two = SEG9.COM1 matrix screen { columns = SEG0..=SEG1, rows = COM0..=COM1 }"
ONE = '<rect id="one" x="5" y="5" width="40" height="40"/>'
TWO = '<circle id="two" class="lit" cx="75" cy="25" r="20"/>'
SHAPES = ONE + TWO

# Each has the root's attributes and its content.
KEPT = {
    "plain": ("", SHAPES),
    "alpha mask": ("", f'<mask id="m" style="mask-type:alpha"><rect width="60" height="30"/></mask><g mask="url(#m)">{SHAPES}</g>'),
    "rules from the root": ('class="lcd" id="top"', "<style>.lcd rect{fill:red} svg>circle{fill:blue} #top{stroke:lime}</style>" + SHAPES),
    "noise": ("", f'<filter id="f"><feTurbulence baseFrequency=".2"/></filter><g filter="url(#f)">{SHAPES}</g>'),
    "clone": ("", ONE + '<use id="two" href="#one" x="50"/>'),
    "names of our page": ("", f'<g id="glass" class="matrix" fill="red">{ONE}</g><g class="free icon">{TWO}</g>'),
    "rules for our page": ("", "<style>div, p, h1, figure{display:none} .lit{fill:blue}</style>" + SHAPES),
    "overflow": ('style="overflow:visible"', SHAPES + '<rect x="-900" y="-900" width="2000" height="2000" fill="#fc0" opacity=".5"/>'),
}
DROPPED = {
    "<foreignObject>": '<foreignObject width="99" height="50"><p xmlns="http://www.w3.org/1999/xhtml">text</p></foreignObject>',
    "<set>": '<rect width="9" height="9"><set attributeName="fill" to="red"/></rect>',
    "`@media`": "<style>@media screen { rect { fill: red } }</style>",
    "`rect:first-of-type`": "<style>rect:first-of-type { fill: red }</style>",
    "`!important`": '<style>path { fill: red !important }</style><path d="M0 0h9v9z" style="fill:blue"/>',
    "`fill`": '<path d="M0 0h9v9z" style="fill:var(--ink, red)"/>',
    "`r`": "<style>circle { r: 5px }</style>",
    "<image>": '<image href="data:image/svg+xml,%3Csvg xmlns=\'http://www.w3.org/2000/svg\'%3E%3Ccircle r=\'9\'/%3E%3C/svg%3E" '
               'width="9" height="9"/>',
}


def setUpModule():
    global browser, layout
    browser = Browser()
    layout = browser.save("glass.lcd", LAYOUT)
    unittest.addModuleCleanup(browser.close)


def drawing(attributes, content):
    return browser.save("drawing.svg", f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 50" {attributes}>\n{content}</svg>')


def render(file, form, *content):
    return run("render", layout, "--artwork", file, "--format", form, *content)


def screenshot_of(svg):
    browser.driver.get(browser.save("shown.svg", svg).as_uri())
    return browser.driver.get_screenshot_as_png()


def colours_at(element, *places):
    """Each place is a share of the element's width and height."""
    script = """const [png, places, done] = arguments;
        createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))])).then((image) => {
            const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
            canvas.drawImage(image, 0, 0);
            done(places.map(([x, y]) => [...canvas.getImageData(x * image.width, y * image.height, 1, 1).data].slice(0, 3)));
        })"""
    return browser.driver.execute_async_script(script, base64.b64encode(element.screenshot_as_png).decode(), places)


class Artwork(unittest.TestCase):
    def test_what_is_kept_looks_as_in_chromium(self):
        for name, parts in KEPT.items():
            with self.subTest(name):
                file = drawing(*parts)
                self.assertNotIn("dropped", run("check", layout, "--artwork", file))
                self.assertTrue(screenshot_of(file.read_text()) == screenshot_of(render(file, "svg", "--all-on")))

    def test_what_looks_otherwise_is_named_with_its_line(self):
        for name, content in DROPPED.items():
            with self.subTest(name):
                file = drawing("", content + SHAPES)
                self.assertTrue(screenshot_of(file.read_text()) != screenshot_of(render(file, "svg", "--all-on")))
                self.assertRegex(run("check", layout, "--artwork", file), f"dropped at line 2: .*{name}")

    def test_no_style_crosses_between_a_drawing_and_the_page(self):
        browser.open(render(drawing("", SHAPES), "html", "--all-on"), scheme="dark")
        heading = browser.one("header").screenshot_as_png
        for name, (attributes, content) in KEPT.items():
            with self.subTest(name):
                file = drawing(attributes, content)
                places = [(0.25, 0.5), (0.75, 0.5), (0.5, 0.97)]
                as_image = base64.b64encode(file.read_bytes()).decode()
                browser.open(f'<img width=600 style="background:#c3cfa9" src="data:image/svg+xml;base64,{as_image}">')
                expected = colours_at(browser.one("img"), *places)
                browser.open(render(file, "html", "--all-on"), scheme="dark")
                self.assertTrue(browser.one("header").screenshot_as_png == heading)
                if name != "noise":  # It depends on the scale.
                    self.assertEqual(colours_at(browser.one(".artwork"), *places), expected)

    def test_a_clone_and_an_outlined_matrix_light_by_themselves(self):
        matrix = '<g fill="none"><rect id="screen" x="46" width="8" height="8" stroke="blue"/></g>'
        browser.open(render(drawing("", KEPT["clone"][1] + matrix), "html", "two=on", "screen=on"))
        dark, lit, pixel = colours_at(browser.one(".artwork"), (0.25, 0.5), (0.75, 0.5), (0.475, 0.04))
        self.assertEqual((min(dark) > 128, lit, pixel), (True, [0, 0, 0], [0, 0, 255]))

    def test_a_click_goes_through_a_reflection(self):
        browser.open(render(drawing("", SHAPES + '<rect width="100" height="50" fill="white" opacity=".1"/>'), "html"))
        browser.click(browser.in_drawing("#two")[0])
        self.assertRegex(browser.text("#details"), "icon two · on")
        self.assertEqual([box.value_of_css_property("outline-width") for box in browser.in_drawing(":host > div")], ["2px"])
