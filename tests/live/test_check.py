"""The guided check and auto brightness, in Home Assistant's own dialogs."""

import re

import numpy as np
from playwright.sync_api import expect

from .browser import lit_dots, picture
from .test_dialogs import PAGE, RAW, choose_chip, dialog, fill, finish, submit


def test_a_new_matrix_is_checked(ha, tab):
    """The panel is 8 by 4, GRB, and wired in columns from the bottom left."""
    page, form = tab.page, dialog(tab).last

    def answer(question, choice):
        expect(form.get_by_text(question).first).to_be_visible()
        assert RAW.findall(re.sub(r"/url: .*", "", form.aria_snapshot())) == []
        form.get_by_text(choice).last.click()

    def seen():
        columns = np.reshape(ha.shown(entry), (8, 4, 3))[..., [1, 0, 2]]
        columns[::2] = columns[::2, ::-1]
        return columns.swapaxes(0, 1)

    choose_chip(tab, "C7600")
    fill(form, name="Wall", pixel_count=32)
    submit(form)
    expect(form).to_contain_text("Wall is set up")
    entry = ha.entries()["Wall"]["entry_id"]
    assert not seen().any()
    answer("Check the wiring", re.compile("^\\s*Start\\s*$"))
    answer("Which color is this?", "Nothing lights")
    answer("Likely causes", "Back to the question")
    assert seen().any(axis=(0, 1)).tolist() == [False, True, False]
    answer("Which color is this?", "Green")
    answer("And which color is it now?", "Red")
    form.get_by_role("button", name="A strip or a ring").click()
    answer("How are the LEDs arranged?", "8 \N{MULTIPLICATION SIGN} 4")
    form.get_by_role("button", name="Next").click()
    answer("Is it one panel, or several?", re.compile("^\\s*Next\\s*$"))
    expect(form.get_by_text("Which corner is lit?")).to_be_visible()
    assert np.argwhere(seen()).tolist() == [[3, 0, 1]]
    answer("Which corner is lit?", "Bottom left")
    answer("Which way does it run?", "Column by column, back and forth")
    drawing = form.locator("ha-markdown img")
    tab.until(lambda: drawing.evaluate("image => image.naturalWidth"), 224)
    assert seen()[0].tolist() == [[60, 0, 0]] * 8
    answer("Is this right?", "Yes, save it")
    expect(form.locator("pre")).to_contain_text("corner=bottom_left")
    form.get_by_role("link", name="Open the device").click()
    expect(page.locator("ha-config-device-page")).to_contain_text("Wall")

    tab.until(lambda: ha.state("light.wall")["state"], "off")
    pixels = [{"x": 6, "y": 1, "color": "red"}]
    ha.call("led_drivers.set_pixels", "light.wall", pixels=pixels, transition=0)
    assert np.argwhere(seen()).tolist() == [[1, 6, 0]]


def test_a_simulators_check_is_answered_from_the_card(ha, tab, open_tab):
    ha.add_device("c7600", "Wall", pixel_count=32)
    watching, form = open_tab(ha), dialog(tab)
    shown = watching.show_live("light.wall")
    tab.page.goto(PAGE)
    tab.page.get_by_role("button", name="Check the wiring").click()
    for answer in "Start", "Red", "Green":
        form.get_by_text(answer, exact=True).click()
    form.get_by_role("button", name="A strip or a ring").click()
    form.get_by_text("8 \N{MULTIPLICATION SIGN} 4").last.click()
    form.get_by_role("button", name="Next").click()
    expect(form.get_by_text("Is it one panel, or several?").first).to_be_visible()
    form.get_by_role("button", name="Next").click()
    watching.until(lambda: (picture(shown).size, lit_dots(shown)), ((8, 4), {(0, 0)}))
    expect(shown.locator("header .status")).to_have_text("Checking the wiring")
    ha.call("light.turn_off", "light.wall")
    watching.until(lambda: lit_dots(shown), set())
    expect(shown.locator("header .status")).to_have_text("Off")


def test_closing_the_dialog_gives_the_light_back(ha, tab, open_tab):
    entry = ha.add_device("c7600", "Shelf", pixel_count=2)
    ha.add_segment(entry, "End", start=1, length=1)
    segment = open_tab(ha, locale="zh-CN").show_live("light.shelf_end")
    ha.call("light.turn_on", "light.shelf", rgb_color=[0, 0, 255], transition=0)
    form = dialog(tab)
    tab.page.goto(PAGE)
    tab.page.get_by_role("button", name="Check the wiring").click()
    form.get_by_text("Start", exact=True).click()
    tab.until(lambda: ha.shown(entry), [[60, 0, 0]] * 2)
    expect(segment.locator("header .status")).to_have_text("正在检查接线")
    form.get_by_role("button", name="Close").click()
    tab.until(lambda: ha.shown(entry), [[0, 0, 255]] * 2)
    expect(segment.locator("header .status")).to_have_text("关闭")


def test_choosing_a_sensor_is_enough(ha, tab):
    entry = ha.add_device("c8620", "Clock", columns=1, rows=1)
    attributes = {"device_class": "illuminance", "friendly_name": "Bedroom light level"}
    ha.post("/api/states/sensor.bedroom", state="0", attributes=attributes)
    ha.call("light.turn_on", "light.clock", brightness=255, transition=0)
    page, form = tab.page, dialog(tab)

    def configure():
        tab.until(lambda: ha.entries()["Clock"]["state"], "loaded")
        page.goto(PAGE)
        page.get_by_role("button", name="Configure").click()

    def level_after_submitting():
        submit(form)
        finish(form)
        ha.reload(entry)
        return ha.shown(entry)[0][0]

    configure()
    form.get_by_text("Auto brightness").click()
    expect(form.get_by_text("Brightness in the dark")).to_be_hidden()
    form.locator("ha-entity-picker").click()
    page.locator("ha-picker-combo-box").get_by_text("Bedroom light level").click()
    expect(form.get_by_text("Brightness in the dark")).to_be_visible()
    assert level_after_submitting() == 3
    assert ha.state("switch.clock_auto_brightness")["state"] == "on"

    configure()
    assert level_after_submitting() == 3
    configure()
    form.get_by_text("Auto brightness").click()
    form.locator("ha-entity-picker .clear").click()
    assert level_after_submitting() == 255
    ha.request("DELETE", "/api/states/sensor.bedroom")
