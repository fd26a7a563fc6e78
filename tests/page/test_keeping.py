"""The playground never loses what the user has typed."""

import unittest

from selenium.webdriver import ActionChains, Keys

from playground import PAGE, Playground

MINE, OTHER, THIRD = (f"chip TM1637 icon {name} = D1" for name in ["mine", "other", "third"])
TABLE = "PIN | COM1\n1 | SUN\n"


def setUpModule():
    global page
    page = Playground()
    unittest.addModuleCleanup(page.close)


def with_control(key):
    ActionChains(page.driver, duration=0).key_down(Keys.CONTROL).send_keys(key).key_up(Keys.CONTROL).perform()
    page.settle()


def in_second_tab(work):
    first = page.driver.current_window_handle
    page.driver.switch_to.new_window("tab")
    page.start()
    work()
    page.driver.close()
    page.driver.switch_to.window(first)


def own_layouts():
    """By name, as a new visit finds them."""
    page.start()
    layouts = {}
    for name in [option.text for option in page.all("#menu [label='Your layouts'] option")]:
        page.choose("#menu", name)
        layouts[name] = page.layout()
    return layouts


def open_importer():
    page.one("#import").click()
    page.until(page.one("#table").is_displayed)
    page.settle()


def table():
    return page.one("#table").get_property("value")


def saved_tables():
    """The newest first, as a new visit finds them."""
    page.start()
    open_importer()
    tables = []
    for index in range(1, len(page.all("#drafts option"))):
        page.all("#drafts option")[index].click()
        page.settle()
        tables.append(table())
    return tables


def paste_beside_the_table(selector, text):
    page.one(selector).click()
    page.driver.execute_async_script("navigator.clipboard.writeText(arguments[0]).then(arguments[1])", text)
    with_control("v")


class KeepingTest(unittest.TestCase):
    def setUp(self):
        page.start()

    def tearDown(self):
        page.forget_all()
        self.assertEqual(page.errors(), [])

    def after_an_edit_in_a_second_tab(self, work):
        page.paste(".cm-content", MINE)
        in_second_tab(lambda: page.paste(".cm-content", OTHER))
        work()
        page.settle()
        return own_layouts()

    def test_trying_a_value_leaves_another_tabs_edit(self):
        layouts = self.after_an_edit_in_a_second_tab(lambda: page.one("#controls [name=mine]").click())
        self.assertEqual(layouts, {"my_thermometer": OTHER})

    def test_edits_in_two_tabs_are_both_kept(self):
        layouts = self.after_an_edit_in_a_second_tab(lambda: page.paste(".cm-content", THIRD))
        self.assertEqual(layouts, {"my_thermometer": OTHER, "my_thermometer_2": THIRD})

    def test_a_new_name_leaves_another_tabs_edit(self):
        layouts = self.after_an_edit_in_a_second_tab(lambda: (page.paste("#name", "renamed"), page.press(Keys.ENTER)))
        self.assertEqual(layouts, {"my_thermometer": OTHER, "renamed": MINE})

    def test_undo_outlives_an_example_and_a_reload(self):
        for leave in [lambda: (page.choose("#menu", "clock"), page.choose("#menu", "my_thermometer")), page.start]:
            page.paste(".cm-content", MINE)
            page.paste(".cm-content", "oops")
            leave()
            page.one(".cm-content").click()
            with_control("z")
            self.assertEqual(page.layout(), MINE)

    def test_a_table_outlives_a_reload_a_paste_and_a_second_tab(self):
        open_importer()
        page.paste("#table", TABLE)
        page.start()
        open_importer()
        self.assertEqual(table(), TABLE)

        paste_beside_the_table("#importer-title", "oops")
        self.assertIn(TABLE, table())
        with_control("z")
        self.assertEqual(table(), TABLE)

        in_second_tab(lambda: (open_importer(), page.paste("#table", TABLE + "2 | FAN")))
        page.paste("#table", TABLE + "2 | BELL")
        page.press(Keys.ESCAPE)
        paste_beside_the_table("h1", "another")
        self.assertEqual(saved_tables(), ["another", TABLE + "2 | BELL", TABLE + "2 | FAN"])

    def test_without_storage_an_edit_lasts_as_long_as_the_tab(self):
        refusal = {"source": "indexedDB.open = () => { throw new DOMException('', 'SecurityError'); }"}

        def edit():
            page.driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", refusal)
            page.start(PAGE.as_uri())
            page.paste(".cm-content", MINE)
            page.choose("#menu", "clock")
            page.choose("#menu", "my_thermometer")
            self.assertEqual(page.text(".cm-content"), MINE)
            self.assertIn("until this tab closes", page.text("#where-saved"))

        in_second_tab(edit)
