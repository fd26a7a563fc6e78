"""The page of `--format html`, used with the pointer and the keyboard. Its bytes are held to the command's."""

import random
import unittest

from selenium.webdriver import Keys

from browser import Browser, run

TOYOTA = "layouts/toyota_tape_deck.lcd"
PLAYER = "layouts/lc73101_player.lcd"
FM = ["fm=on", "band=one", "ch=on", "preset=1", "main=87.9"]


def setUpModule():
    global browser
    browser = Browser()
    unittest.addModuleCleanup(browser.close)


def show(layout, *content, **window):
    browser.open(run("render", layout, *content, "--format", "html"), **window)


def segment(number):
    return browser.one(f'#glass [data-cells="{number - 1}"]')


def cell(number):
    return browser.value_of("document.querySelectorAll('td:not(.job)')[arguments[0]]", number - 1)


def is_in_view(element):
    """Whether nothing covers its middle, and no panel has scrolled it away."""
    middle = "const box = arguments[0].getBoundingClientRect(), x = box.x + box.width / 2, y = box.y + box.height / 2;"
    return browser.driver.execute_script(middle + "return document.elementFromPoint(x, y) === arguments[0]", element)


class PageTest(unittest.TestCase):
    def tearDown(self):
        self.assertEqual(browser.errors(), [])

    def assert_sends(self, layout, *content):
        self.assertEqual(browser.text("#wire") + "\n", run("render", layout, *content, "--format", "wire"))


class Pointing(PageTest):
    def test_each_of_the_three_shows_the_other_two(self):
        show(TOYOTA, *FM)
        # D44 is the second bit of the second transfer, after its address.
        bit = browser.all(".transfer:nth-child(2) .bit")[9]
        three = [segment(44), cell(44), bit]
        for element in three:
            browser.point(segment(104))
            browser.point(element)
            self.assertEqual(browser.all(".pointed"), three)
            self.assertEqual(browser.text("#details"), "D44 · pin S15 · common COM2 · text main, position 4, segment g · off")

    def test_a_pixel_brings_its_cell_and_its_bit_into_view(self):
        show(PLAYER, height=1100)
        browser.point(browser.one(".matrix"), 162, 80)
        self.assertIn("D8540 · pin SEG106 · common COM59 · matrix screen, x 106, y 59", browser.text("#details"))
        self.assertEqual([is_in_view(element) for element in browser.all(".pointed")], [True, True])
        self.assertEqual(browser.text("td.pointed"), "x106 y59")
        column = next(heading for heading in browser.all("thead th") if heading.get_attribute("textContent") == "COM59")
        self.assertAlmostEqual(browser.one("td.pointed").rect["x"], column.rect["x"], delta=1)

    def test_control_fields_are_named(self):
        show(TOYOTA, "blank=on")
        tag = next(tag for tag in browser.all(".field") if tag.text == "blank = on")
        browser.point(tag)
        self.assertIn("Control bit SC · blank = on", browser.text("#details"))
        # In the datasheet's first transfer, SC is the 53rd bit after the address.
        self.assertEqual(browser.all(".bit.pointed"), [browser.all(".bit")[8 + 52]])
        self.assertEqual(browser.text("#darkened"), "is dark: blank")

    def test_an_inferred_framing_is_owned_up_to(self):
        for layout, is_inferred in [("layouts/lc75879_tuner.lcd", True), (TOYOTA, False)]:
            show(layout)
            self.assertEqual("not confirmed: framing" in browser.text("#transfers-note"), is_inferred)

    def test_free_cells_ports_and_key_lines_are_marked(self):
        show(browser.save("pins.lcd", "chip LC75853 port lamp = P1 icon fm = D16 key up = KD1"))
        jobs = [job.get_attribute("textContent") for job in browser.all("td.job")]
        self.assertEqual(jobs, ["port P1 (lamp)", "port P2", "key line", "key line"])
        self.assertEqual([cell(number).get_attribute("class") for number in (2, 16, 17)], ["taken", "", "free"])


class Clicking(PageTest):
    def test_the_bytes_follow_on_every_bus(self):
        chips = [
            "LC75879 { accept = inferred }", "HT1621 { chips = 2 }", "PCF8576 { duty = 1/3 }", "TM1637", "MAX7219 { chips = 2 }",
            "LC7930 { duty = 1/3 }", "LC73101", "memory { pins = S0..=S11, word = 16, active_low = S2..=S7 }",
        ]
        seeded = random.Random(1)
        for chip in chips:
            with self.subTest(chip):
                settings = chip.replace("{", "{ all_cells = on,") if "{" in chip else chip + " { all_cells = on }"
                layout = browser.save("bare.lcd", f"chip {settings}")
                show(layout)
                clicked = []
                for corner in [0, 10**6]:
                    browser.value_of("document.getElementById('pins').scrollTo(arguments[0], arguments[0])", corner)
                    browser.await_paint()
                    browser.click(browser.all("td:not(.job)")[-1 if corner else seeded.randrange(4)])
                    clicked.append(browser.text("#details").split()[0])
                for _ in range(3):
                    dark = "document.querySelectorAll('.bit.cell:not(.lit)')"
                    pick = f"(bits => bits[Math.floor(bits.length * arguments[0])])({dark})"
                    browser.click(browser.value_of(pick, seeded.random()))
                    clicked.append(browser.text("#details").split()[0])
                self.assertEqual(len(set(clicked)), 5)
                self.assert_sends(layout, *(f"{name}=on" for name in clicked))

    def test_segments_icons_and_bits_switch_too(self):
        show(TOYOTA, "main=1", "fm=on")
        self.assert_sends(TOYOTA, "main=1", "fm=on")
        browser.click(segment(27))
        browser.click(segment(104))
        browser.click(browser.all(".bit")[8 + 20])
        self.assert_sends(TOYOTA, "main=7", "st=on")
        browser.click(browser.one("#undo"))
        self.assert_sends(TOYOTA, "main=1", "fm=on")
        browser.click(browser.one("#all-on"))
        self.assert_sends(TOYOTA, "--all-on")

    def test_a_cell_that_is_never_sent_stays_off(self):
        layout = browser.save("short.lcd", "chip LC75874 icon fm = D40")
        show(layout)
        browser.click(cell(200))
        self.assertIn("never sent", browser.text("#details"))
        self.assert_sends(layout)

    def test_the_font_line_draws_what_was_clicked(self):
        source = "chip LC75853 text main { mount = upside_down, digit { a+d = D1, b = D2, c = D3, tail = D4 } }"
        show(browser.save("glyph.lcd", source))
        browser.click(segment(1))
        browser.click(cell(4))
        browser.click(cell(2))
        browser.click(browser.one("#character"))
        browser.press("'")
        with_font = browser.save("with_font.lcd", f"{source} {browser.text('#font-line')}")
        self.assertEqual(run("render", with_font, "main='", "--format", "bits")[:5], "11010")
        browser.click(browser.one("#copy"))
        self.assertEqual(browser.value_of("getSelection().toString()"), browser.text("#font-line"))


class Keyboard(PageTest):
    def test_tab_reaches_each_panel_and_arrows_move_in_it(self):
        show(TOYOTA)
        browser.press(Keys.TAB * 4)
        self.assertIn("text preset, position 0, segment b", browser.text("#details"))
        browser.press(Keys.ARROW_RIGHT, Keys.SPACE)
        self.assert_sends(TOYOTA, "D91=on")
        # Past the character and its button, to the pin table.
        browser.press(Keys.TAB * 3, Keys.ARROW_DOWN, Keys.ENTER)
        browser.press(Keys.TAB, Keys.ARROW_LEFT, Keys.SPACE)
        self.assert_sends(TOYOTA, "D91=on", "D94=on", "D93=on")

    def test_arrows_move_through_pixels(self):
        show(PLAYER)
        browser.press(Keys.TAB * 5, Keys.ARROW_DOWN * 2, Keys.ARROW_RIGHT, Keys.SPACE)
        self.assert_sends(PLAYER, "SEG1.COM2=on")


class Looks(PageTest):
    def test_each_shape_has_a_chart_with_what_it_cannot_draw(self):
        show("layouts/casio_f91w.lcd")
        titles = [title.get_attribute("textContent") for title in browser.all("#fonts h3")]
        self.assertEqual(titles[2:], ["day, position 0", "day, position 1; time, positions 1 3 4 5", "time, positions 0 2"])
        lit_of = "[...arguments[0].children].map((glyph) => [glyph.lastChild.textContent, glyph.querySelectorAll('.lit').length])"
        tied_digit = dict(browser.value_of(lit_of, browser.all(".chart")[2]))
        self.assertEqual([tied_digit.get(numeral) for numeral in "1234"], [2, 5, 5, None])
        self.assertIn("0 4 5", browser.all(".undrawable")[2].get_attribute("textContent"))

    def test_dark_is_dark_and_narrow_does_not_scroll_sideways(self):
        brightness = "Number(getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0])"
        for layout, scheme, is_bright in [(TOYOTA, "light", True), (PLAYER, "dark", False), ("layouts/casio_f91w.lcd", "dark", False)]:
            show(layout, width=340, scheme=scheme)
            self.assertEqual(browser.value_of(brightness) > 128, is_bright)
            self.assertTrue(browser.value_of("document.documentElement.scrollWidth <= document.documentElement.clientWidth"), layout)

    def test_users_text_stays_text(self):
        text = "</script><!--<script><img src=x onerror=alert(1)> & \"/* data */\" $&"
        source = f"//! {text}\nchip LC75853\n/// {text}\ntext main {{ mark '<' = D9, digit {{ a = D1, font {{ '<' = [a] }} }} }}"
        show(browser.save("<b>.lcd", source))
        self.assertEqual([browser.text("#title"), browser.text("#doc")], ["<b>.lcd", text])
        self.assertEqual([browser.one("#glass figure").get_attribute("title"), segment(9).get_attribute("textContent")], [text, "<"])
        self.assertEqual(browser.all("img, b"), [])


class Contents(PageTest):
    def test_keys_stand_where_their_lines_cross(self):
        show(TOYOTA)
        self.assertEqual(len(browser.all("#keys .key")), 15)
        browser.point(next(key for key in browser.all("#keys .key") if "power" in key.text))
        self.assertEqual(browser.text("#details"), "KD25 · KS5.KI5 · key power")

    def test_a_chart_has_each_sign_once_and_misses_no_mark(self):
        show("pdc6x1_module")
        self.assertNotIn(".", browser.text(".undrawable"))
        self.assertEqual(sum(browser.text(".chart").count(micro) for micro in "\u00b5\u03bc"), 1)

    def test_positions_count_from_0_everywhere_and_names_are_whole(self):
        show(TOYOTA)
        self.assertEqual("".join(number.text for number in browser.all("#glass .number")), "010123456")
        self.assertEqual([cell(number).get_attribute("textContent") for number in (44, 41)], ["main.4.g", "main.4.uv+lv"])
        self.assertFalse(browser.value_of("[...document.querySelectorAll('td')].some((td) => td.scrollWidth > td.clientWidth)"))

    def test_regions_are_outlined_and_the_table_of_pixels_is_small(self):
        show(PLAYER)
        self.assertIn("title", [region.text for region in browser.all(".region")])
        self.assertLess(browser.one("#pins").rect["height"], 160)

    def test_words_of_memory_are_labelled(self):
        show("casio_f91w")
        self.assertEqual(browser.all(".word-label")[2].text, "word 2 · SEG0–SEG23 · COM2")


class Artwork(PageTest):
    def test_its_shapes_light_and_switch_and_it_leaves_the_page_alone(self):
        drawing = """<svg viewBox="0 0 20 5"><style>h1, .st0 { display: none }</style><rect class="st0" id="details" width="20" height="5"/>
            <g id="fm"><rect width="9" height="5"/></g><rect id="am" x="10" width="9" height="5"/></svg>"""
        show(TOYOTA, "am=on", "--artwork", browser.save("glass.svg", drawing))
        opacities = "['fm', 'am'].map((id) => getComputedStyle(document.querySelector('.artwork').shadowRoot.getElementById(id)).opacity)"
        self.assertEqual(browser.value_of(opacities), ["0.1", "1"])
        browser.click(browser.in_drawing("#fm")[0])
        self.assertEqual(browser.value_of(opacities), ["1", "1"])
        self.assert_sends(TOYOTA, "am=on", "fm=on")
        self.assertIn("icon fm", browser.text("p#details"))
        self.assertEqual([browser.one("h1").is_displayed(), browser.in_drawing(".st0")[0].is_displayed()], [True, False])

    def test_a_recording_shows_on_it(self):
        recording = run("render", TOYOTA, "st=on", "--format", "wire")
        browser.open(run("decode", TOYOTA, "-", "--artwork", "examples/radio_live/toyota.svg", "--format", "html", given=recording))
        self.assertEqual([shape.text for shape in browser.in_drawing('[data-cells][style*="opacity: 1"]')], ["ST"])


class Recording(PageTest):
    def test_warnings_are_on_the_page(self):
        browser.open(run("decode", "--chip", "TM1637", "-", "--format", "html", given="8F\n<b>\n"))
        self.assertIn("warning: skipping a line", browser.text("#remarks"))

    def test_the_slider_goes_through_the_changes(self):
        scenes = [["main=1", "blank=on"], FM, ["main=104.3", "st=on"]]
        recording = "".join(run("render", TOYOTA, *scene, "--format", "wire") for scene in scenes)
        browser.open(run("decode", TOYOTA, "-", "--format", "html", given=recording))
        browser.press(Keys.TAB, Keys.HOME)
        for number, scene in enumerate(scenes, 1):
            self.assertEqual(browser.text("#moment"), f"{number} of 3, at line {3 * number}")
            self.assertEqual(browser.text("#darkened"), "is dark: blank" if number == 1 else "")
            self.assert_sends(TOYOTA, *scene)
            browser.press(Keys.ARROW_RIGHT)
        self.assertIn('main="  104.3"', browser.text("#news"))

    def test_pictures_with_as_many_pixels_are_told_apart(self):
        recording = "\n".join(run("render", PLAYER, pixel, "--format", "wire") for pixel in ["D1=on", "D2=on"])
        browser.open(run("decode", "--chip", "LC73101", "-", "--format", "html", given=recording))
        browser.await_paint()
        self.assertEqual(browser.all("td.lit"), [cell(2)])
        browser.press(Keys.TAB, Keys.HOME)
        self.assertTrue(browser.value_of("arguments[0].scrollHeight <= arguments[0].clientHeight", browser.one("#news")))


if __name__ == "__main__":
    unittest.main()
