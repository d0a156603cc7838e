"""Home Assistant's own dialogs and pages, as they show this integration."""

import os
import re
import select

from playwright.sync_api import expect
import pytest

from .browser import PHONE

PAGE = "/config/integrations/integration/led_drivers"
MARKUP = "<img src=x onerror=window.ran=1>"
# What an untranslated key or an unfilled placeholder looks like.
RAW = re.compile(r"\b(?!core_freq)[a-z0-9]+(?:_[a-z0-9]+)+\b|\{\w+\}|Translation error")


def dialog(tab):
    return tab.page.locator("dialog-data-entry-flow")


def fill(form, **fields):
    for label, value in fields.items():
        name = re.compile(f"^{label.replace('_', ' ')}", re.IGNORECASE)
        role = "textbox" if isinstance(value, str) else "spinbutton"
        form.get_by_role(role, name=name).fill(str(value))
    assert RAW.findall(form.aria_snapshot()) == []


def submit(form):
    form.get_by_role("button", name="Submit").click()


def finish(form):
    form.get_by_role("button", name=re.compile("finish", re.IGNORECASE)).click()
    expect(form.get_by_role("dialog")).to_be_hidden()


def decline_check(form):
    form.get_by_text("Not now").click()
    form.get_by_role("link", name="Open the device").click()
    expect(form.get_by_role("dialog")).to_be_hidden()


def choose_chip(tab, chip):
    page, form = tab.page, dialog(tab)
    page.goto("/config/integrations/dashboard")
    page.get_by_role("button", name="Add integration").click()
    page.locator("dialog-add-integration input").fill("LED Drivers")
    page.locator("ha-integration-list-item", has_text="LED Drivers").click()
    form.get_by_text(re.compile(f"{chip}[:,]")).click()


def light_named(ha, name):
    return next(
        (
            state["entity_id"]
            for state in ha.get("/api/states")
            if state["entity_id"].startswith("light.")
            and state["attributes"].get("friendly_name") == name
            and state["state"] != "unavailable"
        ),
        None,
    )


@pytest.mark.parametrize(
    ("chip", "name", "fields", "lit"),
    [
        ("WB9900M", "Desk", {}, 16 * 12),
        ("C8620", "Badge", {"rows": 5}, 8 * 5),
        ("C7600", MARKUP, {"pixel_count": 7}, 7 * 3),
    ],
    ids=["wb9900m", "c8620", "c7600"],
)
def test_add_a_device(ha, tab, chip, name, fields, lit):
    page, form = tab.page, dialog(tab)
    choose_chip(tab, chip)
    fill(form, name=name, **fields)
    submit(form)
    decline_check(form)

    device = page.locator("ha-config-device-page")
    expect(device.get_by_text(name, exact=True).first).to_be_visible()
    device.get_by_role("switch").first.click(force=True)
    entry = ha.entries()[name]["entry_id"]
    tab.until(lambda: sum(row.count(255) for row in ha.shown(entry)), lit)
    text = re.sub(r"/url: .*", "", device.aria_snapshot())
    assert RAW.findall(text) == []
    assert page.evaluate("window.ran") is None
    controls = device.locator("ha-device-entities-card").first.aria_snapshot()
    assert (
        re.findall(r'(?:textbox|combobox|slider) "(.*?)"', controls)[-1]
        == "Used by scenes"
    )


def test_options_turn_a_strip_into_a_matrix(ha, tab):
    entry = ha.add_device("c7600", "Wall", pixel_count=12)
    form = dialog(tab)
    tab.page.goto(PAGE)
    tab.page.get_by_role("button", name="Configure").click()

    fill(form, matrix_width=5)
    submit(form)
    expect(form.locator("ha-alert").last).to_contain_text(re.compile("12.*5|5.*12"))
    fill(form, matrix_width=4)
    submit(form)
    finish(form)

    tab.until(lambda: ha.entries()["Wall"]["state"], "loaded")
    ha.call(
        "led_drivers.set_pixels",
        "light.wall",
        pixels=[{"x": 1, "y": 2, "color": [0, 0, 255]}],
    )
    tab.until(
        lambda: [index for index, rgb in enumerate(ha.shown(entry)) if any(rgb)], [9]
    )


def test_options_show_what_applies_and_keep_a_map(ha, tab):
    entry = ha.add_device("c7600", "Star", pixel_count=3)
    file = ha.config / "www" / "star.json"
    file.parent.mkdir(exist_ok=True)
    page, form = tab.page, dialog(tab)

    def configure(**fields):
        tab.until(lambda: ha.entries()["Star"]["state"], "loaded")
        page.goto(PAGE)
        page.get_by_role("button", name="Configure").click()
        fill(form, **fields)

    def lit_by_the_first_place():
        submit(form)
        finish(form)
        ha.reload(entry)
        pixels = [{"x": 0, "y": 0}]
        ha.call("led_drivers.set_pixels", "light.star", pixels=pixels, transition=0)
        return [index for index, rgb in enumerate(ha.shown(entry)) if any(rgb)]

    file.write_text('{"width": 2, "map": [2, -1, 0, 3]}')
    configure(matrix_width=0)
    expect(form.get_by_text("Panels across")).to_be_visible()
    expect(form.get_by_text("Mirror left and right")).to_be_hidden()
    fill(form, led_map="www/star.json")
    expect(form.get_by_text("Panels across")).to_be_hidden()
    expect(form.get_by_text("Mirror left and right")).to_be_visible()
    submit(form)
    expect(form.locator("ha-alert").last).to_contain_text("Entry 4 of the LED map")
    file.write_text('{"width": 2, "map": [2, -1, 0, 1]}')
    assert lit_by_the_first_place() == [2]

    file.unlink()
    configure()
    form.get_by_text("Color and dimming").click()
    fill(form, gamma=1.5)
    assert lit_by_the_first_place() == [2]
    assert ha.diagnostics(entry)["options"]["gamma"] == 1.5

    configure(led_map="")
    assert lit_by_the_first_place() == [0]


def test_add_a_segment(ha, tab):
    entry = ha.add_device("c7600", "Shelf", pixel_count=6)
    form = dialog(tab)
    tab.page.goto(PAGE)
    tab.page.get_by_role("button", name="Add segment").click()

    fill(form, name="Left", start=1, length=9)
    submit(form)
    expect(form.locator("ha-alert").last).to_contain_text("6")
    fill(form, length=2)
    submit(form)
    finish(form)

    tab.until(lambda: light_named(ha, "Shelf Left"), "light.shelf_left")
    ha.call("light.turn_on", "light.shelf_left", rgb_color=[255, 0, 0])
    dark, red = [0, 0, 0], [255, 0, 0]
    tab.until(lambda: ha.shown(entry), [dark, red, red, dark, dark, dark])


def test_errors_are_found_on_a_phone(ha, open_tab, tmp_path):
    ha.add_device("c7600", "Wall", pixel_count=12)
    tab = open_tab(ha, **PHONE)
    form = dialog(tab)

    def refused(text, label):
        """Expect a word in view, and one error right above a field or section."""
        submit(form)
        expect(form.locator("ha-alert")).to_contain_text(["marked below", text])
        expect(form.locator("ha-alert")).to_have_count(2)
        # The dialog either stays where it was or jumps back to its top.
        boxes = [alert.bounding_box() for alert in form.locator("ha-alert").all()]
        assert any(0 < box["y"] < PHONE["viewport"]["height"] for box in boxes)
        expect(form.locator("ha-alert[own-margin] + *")).to_contain_text(label)
        tab.page.screenshot(path=tmp_path / f"{label}.png")

    choose_chip(tab, "C7600")
    fill(form, name="Shelf", pixel_count=6000)
    refused("6000 is out of range", "Pixel count")
    fill(form, pixel_count=3)
    form.get_by_label("Connection").first.click()
    form.get_by_text("On another computer", exact=True).click()
    expect(form.locator("ha-picker-field").first).to_contain_text("On another computer")
    refused("The host is missing", "Computer")

    tab.page.goto(PAGE)
    tab.page.get_by_role("button", name="Configure").click()
    form.get_by_text("Advanced").click()
    fill(form, frame_rate=5000)
    refused("5000 is out of range", "Advanced")


def test_add_a_strip_on_a_serial_port(ha, tab):
    far, near = os.openpty()
    page, form = tab.page, dialog(tab)
    choose_chip(tab, "C7600")
    expect(form).to_contain_text("core_freq=500")
    fill(form, name="Shelf", pixel_count=2)
    form.get_by_label("Connection").first.click()
    form.get_by_text("Another path").click()
    fill(form, path=os.ttyname(near))
    submit(form)
    decline_check(form)

    tab.until(lambda: light_named(ha, "Shelf"), "light.shelf")
    ha.call("light.turn_on", "light.shelf", rgb_color=[255, 0, 0], transition=0)
    sent = b""
    while select.select([far], [], [], 0.2)[0]:
        sent += os.read(far, 4096)
    # Eight ones and sixteen zeros, three to a byte.
    assert sent[-16:] == bytes.fromhex("12 12 52 5b 5b 5b 5b 5b") * 2
    page.goto(PAGE)
    ha.remove(ha.entries()["Shelf"]["entry_id"])
    os.close(far)
    os.close(near)
