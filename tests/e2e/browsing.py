"""Headless Chromium, and the explorer's page as a user meets it."""
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from exploring import eventually


def start_chromium():
    programs = [shutil.which(name) for name in ("chromium", "chromedriver")]
    assert all(programs), "scripts/setup test installs Chromium and its driver"
    options = webdriver.ChromeOptions()
    options.binary_location = programs[0]
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "no-proxy-server",
                 "disable-background-networking", "disable-component-update", "disable-sync",
                 "disable-dev-shm-usage", "hide-scrollbars",
                 "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                 *(["no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument("--" + flag)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=Service(programs[1]), options=options)


class Page:
    def __init__(self, driver, address, width=1366, height=720, phone=False, settle=True):
        self.driver = driver
        self.command("Emulation.setDeviceMetricsOverride", width=width, height=height,
                     deviceScaleFactor=2 if phone else 1, mobile=phone)
        self.command("Emulation.setTouchEmulationEnabled", enabled=phone)
        driver.get("about:blank")
        driver.get(address)
        if settle:
            self.settle()

    def command(self, name, **parameters):
        return self.driver.execute_cdp_cmd(name, parameters)

    def __getitem__(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.driver.execute_script(
            "return document.querySelector(arguments[0])?.textContent", selector)

    def settle(self):
        """Until the scene, the verdict and the whole map are drawn."""
        eventually(lambda: self["body"].get_attribute("aria-busy") == "false")

    def click(self, selector):
        self[selector].click()
        self.settle()

    def choose(self, value):
        self.click(f"#choices [value={value}] + span")

    def field(self, name):
        return self[f"[name={name}]"].get_attribute("value")

    def type(self, name, text):
        self[f"[name={name}]"].send_keys(Keys.CONTROL, "a", Keys.NULL, text)
        self.settle()

    def centre(self, selector):
        return self.driver.execute_script(
            "const box = arguments[0].getBoundingClientRect();"
            "return [box.x + box.width / 2, box.y + box.height / 2]", self[selector])

    def drag(self, selector, right, down):
        actions = webdriver.ActionChains(self.driver, duration=10).click_and_hold(self[selector])
        for _ in range(2):
            actions.move_by_offset(right // 2, down // 2)
        actions.release().perform()
        self.settle()

    def touch(self, *moments):
        """Each moment has a place for each finger."""
        for i, places in enumerate([*moments, []]):
            kind = "touchEnd" if not places else "touchMove" if i else "touchStart"
            self.command("Input.dispatchTouchEvent", type=kind, touchPoints=[
                {"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(places)])
        self.settle()

    def colour(self, pane, right, down):
        """Of the picture, so many pixels from its centre."""
        return self.driver.execute_script(
            "const [canvas, x, y] = arguments;"
            "const pen = canvas.getContext('2d');"
            "return [...pen.getImageData(canvas.width / 2 + x, canvas.height / 2 + y, 1, 1).data]",
            self[f"#{pane} canvas"], right, down)[:3]
