"""Opens pages in headless Chromium. Each test ends by checking the console and the network log."""

import atexit
import functools
import json
import re
import shutil

from program import ProgramTest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

FAULTS = r"NaN|Infinity|undefined|\bnull\b|\bfalse<|\[object"


@functools.cache
def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in (
        "--headless=new",
        "--no-sandbox",  # It cannot be had as root, and the pages are our own.
        "--disable-gpu",
        "--disable-dev-shm-usage",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--window-size=1200,900",
    ):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    atexit.register(driver.quit)
    driver.get("about:blank")
    driver.get_log("performance")
    return driver


def value_of(text):
    """The number that the page shows, or None for a dash."""
    return None if text == "–" else float(text.replace(",", "").replace("−", "-").rstrip("%"))


class PageTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.driver = chromium()
        self.opened = set()

    def tearDown(self):
        self.assertEqual(self.driver.get_log("browser"), [])
        log = [
            json.loads(line["message"])["message"] for line in self.driver.get_log("performance")
        ]
        sent = [one["params"] for one in log if one["method"] == "Network.requestWillBeSent"]
        urls = {one["request"]["url"] for one in sent} - {"data:,"}
        # A blob is part of the page's own memory: the playground's worker is one.
        self.assertEqual({url for url in urls if not url.startswith("blob:")}, self.opened)

    def open(self, *arguments):
        run = self.record(*arguments)
        self.opened.add(run.page.as_uri())
        self.driver.get(run.page.as_uri())
        self.settle()
        self.assertNotRegex(self.script("return document.querySelector('main').innerHTML"), FAULTS)
        return run

    def settle(self):
        """Plots are drawn once their width is known."""
        self.driver.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))"
        )

    def emulate_narrow_dark_screen(self):
        emulate = self.driver.execute_cdp_cmd
        self.addCleanup(emulate, "Emulation.clearDeviceMetricsOverride", {})
        self.addCleanup(emulate, "Emulation.setEmulatedMedia", {})
        dark = {"name": "prefers-color-scheme", "value": "dark"}
        emulate("Emulation.setEmulatedMedia", {"features": [dark]})
        size = {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": False}
        emulate("Emulation.setDeviceMetricsOverride", size)

    def assert_narrow_and_dark(self):
        self.assertLessEqual(self.script("return document.documentElement.scrollWidth"), 360)
        colour = self.script("return getComputedStyle(document.body).backgroundColor")
        self.assertLess(max(map(int, re.findall(r"\d+", colour))), 64)

    def script(self, text, *arguments):
        return self.driver.execute_script(text, *arguments)

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def click(self, section, text):
        place = f"//*[@id='{section}']//*[self::button or self::summary or self::label]"
        target = self.driver.find_element(By.XPATH, f"{place}[normalize-space()='{text}']")
        self.script("arguments[0].scrollIntoView({block: 'center'})", target)
        target.click()

    def texts(self, selector):
        return self.script(
            "return [...document.querySelectorAll(arguments[0])].map((node) => node.textContent)",
            selector,
        )

    def figures(self, section):
        return dict(zip(self.texts(f"#{section} dt"), self.texts(f"#{section} dd")))

    def rows(self, section):
        return self.script(
            "return [...document.querySelectorAll(arguments[0])]"
            ".map((row) => [...row.cells].map((cell) => cell.textContent))",
            f"#{section} tbody tr",
        )

    def pieces(self, selector):
        """How many marks or strokes the paths consist of."""
        return self.script(
            "return sum([...document.querySelectorAll(arguments[0])]"
            ".map((path) => path.getAttribute('d').split('M').length - 1))",
            selector,
        )
