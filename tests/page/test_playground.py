"""The playground, from a file and with no network. Its results are held to the command's."""

import base64
import gzip
import io
import json
import os
import re
import subprocess
import unittest
import zipfile
from pathlib import Path

from selenium.webdriver import Keys

from browser import COMMAND, ROOT, run
from playground import PAGE, Playground

TABLE = """PIN   1   2   3   4
COM1  1A  1F  2A  2F
COM2  1B  1G  2B  2G
COM3  1C  1E  2C  2E
COM4  1D  BAT 2D  -
"""
BUILT_IN = sorted(path.stem for path in ROOT.glob("layouts/*.lcd"))


def setUpModule():
    global page
    page = Playground()
    unittest.addModuleCleanup(page.close)


def in_folder(*words):
    """What a program prints in the browser's own folder."""
    done = subprocess.run(words, cwd=page.folder.name, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def shown_content():
    """The page's controls, as arguments of `render`."""
    controls = page.value_of("""[...document.querySelectorAll("#controls [name]")].map((control) =>
        [control.name, control.parentNode.className, control.type === "checkbox" ? (control.checked ? "on" : "off") : control.value])""")
    return [name + (":=" if kind == "field" and re.fullmatch(r"-?[1-9][\d.]{0,8}", value) else "=") + value
            for name, kind, value in controls if value]


def link_to(**content):
    return PAGE.as_uri() + "#layout=" + base64.urlsafe_b64encode(gzip.compress(json.dumps(content).encode())).decode()


class PlaygroundTest(unittest.TestCase):
    def setUp(self):
        page.start()

    def tearDown(self):
        page.forget_all()
        self.assertEqual(page.errors(), [])

    def test_it_opens_on_a_lit_example(self):
        self.assertEqual(page.picture(), run("render", "thermometer", "temperature:=-12.5", "celsius=on", "battery=2", "--format", "html"))
        self.assertIn("chip", [word.text for word in page.all(".cm-content .keyword")])
        self.assertEqual(page.value_of("performance.getEntriesByType('resource').filter(({ name }) => !name.startsWith('blob:'))"), [])

    def test_every_built_in_layout_gives_what_the_command_gives_and_a_rust_program_that_builds(self):
        modules = []
        for name in BUILT_IN:
            with self.subTest(name):
                page.choose("#menu", name)
                self.assertEqual(page.picture(), run("render", name, *shown_content(), "--format", "html"))
                self.assertEqual(page.text("#remarks"), "")
                for language in ["arduino", "c"]:
                    words = [COMMAND, "generate", name, "--language", language, "--name", "glass"]
                    expected = subprocess.run(words, capture_output=True, text=True)
                    if expected.returncode == 0:
                        self.assertEqual(page.download(f"#download-{language}", "glass.h"), expected.stdout)
                    else:
                        self.assertFalse(page.one(f"#download-{language}").is_enabled())
                        self.assertTrue(page.one("#no-header").is_displayed())
                        self.assertIn(page.text("#no-header"), expected.stderr)
                # It must also work as a file of the user's own.
                run("check", page.save("downloaded.lcd", page.layout()))
                program = page.program("rust")
                self.assertTrue("Driver::new" in program or ".words()" in program, program)
                modules.append(f"pub mod {name} {{\n{program}}}\n")
        page.save("lib.rs", "#![no_std]\n" + "".join(modules))
        page.save("Cargo.toml", f"""package = {{ name = "first", edition = "2024" }}
            lib.path = "lib.rs"
            dependencies = {{ embedded-hal = "1", lcd-layout.path = "{ROOT}/runtime" }}
            profile.dev.debug = "line-tables-only"
        """)
        page.save("Cargo.lock", (ROOT / "Cargo.lock").read_text())
        in_folder("cargo", "check", "--quiet", "--target-dir", COMMAND.parents[1])

    def test_from_a_table_to_a_header_that_compiles(self):
        page.one("#import").click()
        page.paste("#table", TABLE)
        page.use_imported_layout()
        layout = run("import", "-", "--chip", "HT1621", given=TABLE)
        self.assertEqual(page.layout(), layout)

        good = page.picture()
        page.paste(".cm-content", layout + "// °µ😀\nicon heat = D999")
        self.assertEqual([mark.text for mark in page.all(".cm-lintRange-error")], ["D999"])
        self.assertEqual((page.picture(), page.one("#download-c").is_enabled()), (good, False))
        self.assertIn("old", page.text("#old"))
        page.press(Keys.BACKSPACE)
        page.settle()
        self.assertEqual((page.all("#problems li"), page.text("#old")), ([], ""))

        page.paste("#controls [name=main]", "-7")
        page.save("glass.lcd", page.layout())
        self.assertEqual(page.picture(), in_folder(COMMAND, "render", "glass.lcd", "main:=-7", "bat=on", "heat=on", "--format", "html"))
        page.paste("#controls [name=main]", "123")
        self.assertIn("`main` cannot show", page.text("#remarks"))

        page.save("glass.h", page.download("#download-c", "glass.h"))
        in_folder("gcc", "-std=c99", "-Wall", "-Werror", "-c", "-x", "c", page.save("program", page.program("c")), "-o", os.devnull)
        sketch = zipfile.ZipFile(io.BytesIO(page.download_bytes("#download-sketch", "glass.zip")))
        self.assertEqual(sorted(sketch.namelist()), ["glass/", "glass/glass.h", "glass/glass.ino", "glass/glass.lcd"])
        page.save("glass.h", sketch.read("glass/glass.h").decode())
        page.save("source", sketch.read("glass/glass.ino").decode())
        in_folder("bash", "-c", f". {ROOT}/.ci/arduino.sh && build_sketch source")

    def test_a_question_of_the_importer_is_answered_with_a_button(self):
        table = page.save("two.txt", TABLE + "\nThe other revision:\n\n" + TABLE.replace("BAT", "FAN"))
        page.drop(table)
        page.until(lambda: page.all("#questions button"))
        self.assertFalse(page.one("#use-layout").is_enabled())
        page.all("#questions button")[1].click()
        page.use_imported_layout()
        self.assertIn("icon fan", page.layout())

    def test_notes_and_workbooks_give_layouts(self):
        workbook = ROOT / "cli/tests/cli/samples/forms/workbook.xlsx"
        notes = page.save("notes.txt", "FM = 4 6 7\nAM = 1 2\n")
        # A table is for the open layout's chip too, unless that layout is only an example.
        for example, command, file, chip in [("thermometer", "map", notes, "LC75853"), ("thermometer", "import", workbook, "HT1621")]:
            page.choose("#menu", example)
            page.drop(file)
            page.use_imported_layout()
            self.assertEqual(page.layout(), run(command, file, "--chip", chip))
        page.paste(".cm-content", "chip LC75879")
        page.drop(workbook)
        page.use_imported_layout()
        self.assertEqual(page.layout(), run("import", workbook, "--chip", "LC75879"))

    def test_dropped_files_are_used_and_kept(self):
        page.paste(".cm-content", 'use "parts/base.lcd"')
        self.assertIn("base.lcd", page.text("#problems"))
        base = Path(page.folder.name) / "base.lcd"
        base.write_text("chip HT1621\r\nicon sun = D1", encoding="utf-16")
        page.drop(base)
        page.until(lambda: page.all("#files button"))
        page.drop(page.save("art.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle id="sun" r="4.25"/></svg>'))
        page.until(lambda: len(page.all("#files button")) == 2)
        page.settle()
        page.start()
        self.assertEqual([file.text for file in page.all("#files button")], ["base.lcd", "art.svg"])
        self.assertIn("4.25", page.picture())

    def test_work_outlives_an_example_a_link_and_a_reload(self):
        page.paste(".cm-content", "chip TM1637 icon mine = D1")
        page.choose("#menu", "clock")
        page.start(link_to(name="my_thermometer", text="chip TM1637 icon theirs = D1"))
        page.paste(".cm-content", "chip TM1637 icon changed = D1")
        page.start(page.driver.current_url)
        self.assertEqual(page.layout(), "chip TM1637 icon changed = D1")
        page.choose("#menu", "my_thermometer")
        self.assertEqual(page.layout(), "chip TM1637 icon mine = D1")

    def test_a_link_carries_the_layout_as_text(self):
        markup = "</script><img src=x onerror=\"top.postMessage(1,'*');document.title='ran'\">"
        layout = f"//! {markup}\nchip TM1637\n/// {markup}\nicon a = D1"
        page.paste(".cm-content", layout)
        page.one("#controls [name=a]").click()
        page.one("#copy-link").click()
        page.until(lambda: page.text("#notice"))
        self.assertIn("opens only there", page.text("#notice"))
        link = page.clipboard()
        page.forget_all()
        page.start(link)
        self.assertEqual((page.layout(), page.one("#controls [name=a]").is_selected()), (layout, False))
        page.start(link_to(name=markup, text=markup, values=[["__proto__", markup]]))
        self.assertEqual((page.all("img"), page.driver.title), ([], "lcd-layout playground"))
        page.start(link[:-30])
        self.assertIn("damaged", page.text("#notice"))

    def test_a_run_that_never_ends_is_stopped(self):
        # The next request is lost, and the page's clock runs fast for it.
        page.value_of("""(() => {
            const [{ postMessage }, { setTimeout }] = [Worker.prototype, window];
            window.setTimeout = (task, time) => setTimeout(task, time / 100);
            Worker.prototype.postMessage = () => { Worker.prototype.postMessage = postMessage; window.setTimeout = setTimeout; };
        })()""")
        page.choose("#menu", "clock")
        self.assertIn("was stopped", page.text("#old"))
        page.choose("#menu", "tm1637_clock")
        self.assertEqual(page.text("#old"), "")

    def test_the_keyboard_reaches_everything_and_a_narrow_window_holds_it(self):
        page.start(width=360, height=700, scheme="dark")
        self.assertEqual(page.value_of("document.documentElement.scrollWidth > innerWidth"), False)
        self.assertLess(page.one("#picture").rect["y"], 700 / 2)
        reached = set()
        for _ in range(17):
            page.press(Keys.TAB)
            names = page.value_of("['id', 'name', 'ariaLabel', 'localName'].map((key) => document.activeElement[key])")
            reached.add(next(filter(None, names)))
        self.assertLessEqual({"download-arduino", "menu", "import", "Layout", "temperature", "celsius", "iframe"}, reached)
