"""The card's live view and controls, in a real browser."""

import json
import re

from playwright.sync_api import expect
import yaml

from demo.client import Client
from demo.instance import CHECKOUT, INTEGRATION

from .browser import (
    PHONE,
    card,
    expect_animation,
    expect_live,
    lit_dots,
    open_effects,
    picture,
    point_on,
    press,
)

MARKUP = "<img src=x onerror=window.ran=1>"


def attribute(ha, entity, name):
    return ha.state(entity)["attributes"].get(name)


def test_each_chip_animates(ha, tab):
    ha.add_device("wb9900m", "Desk")
    ha.add_device("c8620", "Badge")
    ha.add_device("c7600", "Shelf", pixel_count=12)
    lights = ["light.desk", "light.badge", "light.shelf"]
    for light in lights:
        ha.call("light.turn_on", light, effect="breathe")
    tab.page.set_viewport_size({"width": 800, "height": 1600})
    tab.show(*map(card, lights))

    for index, size in enumerate([(16, 12), (8, 8), (12, 1)]):
        shown = tab.page.locator("led-drivers-card").nth(index)
        expect_live(shown)
        assert picture(shown).size == size
        expect_animation(tab, shown)


def test_the_manuals_example(ha, tab):
    ha.add_device("wb9900m", "Desk")
    manual = (CHECKOUT / "docs/guides/card.md").read_text()
    (example,) = re.findall(r"```yaml\n(.*?)```", manual, re.DOTALL)
    shown = tab.show(yaml.safe_load(example))
    expect_live(shown)
    expect(shown.get_by_text("Door sign")).to_be_visible()
    expect(shown.get_by_role("slider", name="Brightness")).to_be_hidden()


def test_controls_reach_the_chip(ha, tab):
    entry = ha.add_device("c7600", "Shelf", pixel_count=4)
    shown = tab.show_live("light.shelf")
    power = shown.get_by_role("button", name="Power")
    expect(shown.get_by_role("textbox", name="Text")).to_be_hidden()

    power.click()
    expect(power).to_have_attribute("aria-pressed", "true")
    shown.get_by_role("slider", name="Hue").fill("120")
    tab.until(lambda: ha.shown(entry), [[0, 255, 0]] * 4)
    tab.until(lambda: picture(shown).getpixel((3, 0)), (0, 255, 0, 255))
    press(shown, "Saturation and white")
    shown.get_by_role("slider", name="Saturation").fill("0")
    tab.until(lambda: ha.shown(entry), [[255, 255, 255]] * 4)
    shown.get_by_role("slider", name="Color temperature").fill("2700")
    tab.until(lambda: attribute(ha, "light.shelf", "color_temp_kelvin"), 2700)
    shown.get_by_label("Color", exact=True).fill("#0000ff")
    tab.until(lambda: ha.shown(entry), [[0, 0, 255]] * 4)

    # Steps that come faster than they are sent still add up.
    brightness = shown.get_by_role("slider", name="Brightness")
    for _ in range(20):
        brightness.press("ArrowLeft")
    tab.until(lambda: attribute(ha, "light.shelf", "brightness"), 204)

    open_effects(shown)
    press(shown, "Rainbow")
    expect(shown.locator(".status")).to_have_text("80% · Rainbow")
    ha.call("light.turn_on", "light.shelf", brightness_pct=30, effect="breathe")
    expect(brightness).to_have_value("30")
    expect(shown.get_by_role("button", name="Breathe", pressed=True)).to_be_visible()

    power.press("Enter")
    tab.until(lambda: ha.shown(entry), [[0, 0, 0]] * 4)
    shown.get_by_role("button", name="Shelf").click()
    expect(tab.page.locator("more-info-light")).to_be_visible()


def test_what_a_slider_holds_back_comes_before_the_next_command(ha, tab):
    entry = ha.add_device("c7600", "Shelf", pixel_count=4)
    ha.call("light.turn_on", "light.shelf")
    shown = tab.show_live("light.shelf")
    power = shown.get_by_role("button", name="Power")
    expect(power).to_have_attribute("aria-pressed", "true")

    shown.get_by_role("slider", name="Brightness").evaluate(
        """(slider, power) => {
            for (const value of [80, 60]) {
                slider.value = value;
                slider.dispatchEvent(new Event("input"));
            }
            power.click();
        }""",
        power.element_handle(),
    )

    tab.until(tab.actions, ["turn_on", "turn_on", "turn_off"])
    tab.until(lambda: ha.shown(entry), [[0, 0, 0]] * 4)


def test_markup_in_a_name_or_a_text_stays_text(ha, tab):
    ha.add_device("wb9900m", MARKUP)
    light = "light.img_src_x_onerror_window_ran_1"
    shown = tab.show(
        card(light), card(light, name=f"A {MARKUP}"), card(f"light.{MARKUP}")
    )
    cards = tab.page.locator("led-drivers-card")
    expect_live(shown)
    expect(shown.get_by_role("slider", name="Hue")).to_be_hidden()

    shown.get_by_role("textbox").fill(MARKUP)
    shown.get_by_role("textbox").press("Enter")

    expect_animation(tab, shown)
    expect(shown.locator(".name")).to_have_text(MARKUP)
    expect(cards.nth(1).locator(".name")).to_have_text(f"A {MARKUP}")
    expect(cards.nth(1).get_by_role("textbox")).to_have_value(MARKUP)
    expect(cards.nth(2).locator(".notice")).to_contain_text(
        f"light.{MARKUP} is disabled"
    )
    expect(cards.locator("img")).to_have_count(0)
    assert tab.page.evaluate("window.ran") is None


def test_the_message_field_follows_the_light_unless_one_is_typing(ha, tab):
    ha.add_device("wb9900m", "Desk")
    shown = tab.show_live("light.desk")
    shown.get_by_role("textbox").fill("Half a th")

    ha.call("led_drivers.show_text", "light.desk", text="Other")

    expect(shown.locator(".status")).to_contain_text("Text")
    expect(shown.get_by_role("textbox")).to_have_value("Half a th")
    shown.get_by_role("button", name="Show text").click()
    tab.until(lambda: ha.state("text.desk_text")["state"], "Half a th")

    field = shown.get_by_role("textbox")
    field.fill("Never sent")
    field.blur()
    ha.call("led_drivers.show_text", "light.desk", text="你好")
    expect(field).to_have_value("你好")
    expect(shown.locator(".hints")).to_contain_text("“你好”, which needs a font file")
    field.fill("Never sent")
    field.press("Escape")
    expect(field).to_have_value("你好")
    field.fill("Hi")
    field.press("Enter")
    expect(shown.locator(".hints")).to_be_hidden()


def test_a_finger_that_scrolls_over_a_slider_does_not_set_it(ha, open_tab):
    ha.add_device("c7600", "Shelf", pixel_count=4)
    tab = open_tab(ha, **PHONE)
    filler = {"type": "markdown", "content": "Filler\n\n" * 40}
    shown = tab.show(card("light.shelf"), filler)
    expect_live(shown)
    brightness = shown.get_by_role("slider", name="Brightness")

    def percent():
        return round((attribute(ha, "light.shelf", "brightness") or 0) / 25.5) * 10

    tab.page.touchscreen.tap(*point_on(brightness))
    tab.until(percent, 50)
    power = point_on(shown.get_by_role("button", name="Power"))
    tab.swipe(point_on(brightness, 0.2), point_on(brightness, 0.78))
    tab.page.touchscreen.tap(*power)
    tab.until(lambda: ha.state("light.shelf")["state"], "off")
    ha.call("light.turn_on", "light.shelf")
    tab.until(percent, 80)
    expect(brightness).not_to_have_value("1")

    before = tab.actions(), brightness.input_value()
    x, y = point_on(brightness, 0.3)
    tab.swipe((x, y), (x + 10, y - 60))
    tab.until(lambda: tab.page.evaluate("scrollY > 0"), expected=True)
    assert (tab.actions(), brightness.input_value()) == before


def test_a_user_who_may_only_watch_gets_no_controls(ha, open_tab):
    ha.add_device("wb9900m", "Desk")
    made = ha.command(
        "config/auth/create", name="Guest", group_ids=["system-read-only"]
    )
    login = {"username": "guest", "password": "guest"}
    ha.command(
        "config/auth_provider/homeassistant/create", user_id=made["user"]["id"], **login
    )
    guest = Client(ha.url)
    guest.log_in(**login)
    tab = open_tab(guest)
    # Only the owner can make the dashboard.
    tab.ha = ha
    shown = tab.show_live("light.desk")

    expect(shown.locator(".hints")).to_contain_text("not control it")
    usable = shown.locator(":is(button, input):visible:enabled")
    expect(usable).to_have_text([re.compile("^Desk")])


def test_a_low_card_leaves_out_what_has_no_room(ha, open_tab):
    ha.add_device("wb9900m", "Desk")
    tab = open_tab(ha, **PHONE)
    tab.show(*(card("light.desk", grid_options={"rows": rows}) for rows in (2, 3, 4)))

    for index, has_effects in enumerate([False, False, True]):
        shown = tab.page.locator("led-drivers-card").nth(index)
        expect_live(shown)
        expect(shown.get_by_role("slider")).to_have_count(0)
        expect(shown.get_by_role("button", name="Effect")).to_have_count(+has_effects)
        box = shown.locator("ha-card")
        assert box.evaluate("card => card.scrollHeight - card.clientHeight") == 0
        assert shown.locator(".dots").bounding_box()["height"] >= 48
    lowest = tab.page.locator("led-drivers-card").first
    indicators = lowest.get_by_role("button", name="Indicators", exact=True)
    indicators.tap()
    add = lowest.get_by_role("button", name="Add an indicator")
    expect(add).to_be_in_viewport(ratio=1)
    add.tap(trial=True)
    add.press("Escape")
    expect(indicators).to_be_focused()
    open_effects(shown)
    press(shown, "Breathe")
    expect(shown.locator(".status")).to_contain_text("Breathe")


def test_the_power_limit_shows_while_it_acts(ha, tab):
    ha.add_device("c7600", "Shelf", pixel_count=100, power_limit=500)
    shown = tab.show_live("light.shelf")
    ha.call("light.turn_on", "light.shelf", brightness=255)
    expect(shown.get_by_text("Power limit")).to_be_visible()
    ha.call("light.turn_on", "light.shelf", brightness=5)
    expect(shown.get_by_text("Power limit")).to_be_hidden()


def test_the_longest_strip_fits_a_phone(ha, open_tab):
    ha.add_device("c7600", "Roof", pixel_count=5000, power_limit=0)
    ha.call("light.turn_on", "light.roof")
    tab = open_tab(ha, **PHONE)
    shown = tab.show_live("light.roof")

    tab.until(lambda: len(lit_dots(shown)), 5000)
    expect(shown.locator(".dots")).to_be_in_viewport(ratio=1)
    expect(shown.get_by_role("slider", name="Hue")).to_be_in_viewport(ratio=1)


def test_every_control_fits_a_half_width_card(ha, tab):
    entry = ha.add_device("c7600", "Wall", pixel_count=64)
    ha.set_options(entry, matrix_width=8)
    tab.page.set_viewport_size({"width": 360, "height": 900})
    shown = tab.show_live("light.wall", grid_options={"columns": 6})
    ha.call("light.turn_on", "light.wall", effect="plasma")

    for panel in ["Saturation and white", "Paint", "Effect: Plasma", "Adjust"]:
        press(shown, panel)
        overflow = shown.locator("ha-card").evaluate(
            "c => c.scrollWidth - c.clientWidth"
        )
        assert overflow == 0


def test_led_color_tints_single_color_leds(ha, tab):
    ha.add_device("c8620", "Badge")
    ha.call("light.turn_on", "light.badge")
    shown = tab.show_live("light.badge", led_color="green")

    tab.until(lambda: picture(shown).getpixel((7, 7))[1], 255)
    red, _, blue, _ = picture(shown).getpixel((7, 7))
    assert max(red, blue) < 128


def test_a_segment_shows_its_own_pixels_with_parts_hidden(ha, tab):
    entry = ha.add_device("c7600", "Shelf", pixel_count=30)
    ha.add_segment(entry, "Left", start=2, length=5)
    (segment,) = (
        state["entity_id"]
        for state in ha.get("/api/states")
        if state["entity_id"].startswith("light.") and "left" in state["entity_id"]
    )
    ha.call("light.turn_on", segment)
    everything = ["header", "brightness", "color", "effect", "text", "paint"]
    shown = tab.show_live(segment, hide=everything)

    tab.until(lambda: lit_dots(shown), {(x, 0) for x in range(5)})
    assert picture(shown).size == (5, 1)
    expect(
        shown.locator("button:visible, input:visible, select:visible")
    ).to_have_count(0)


def test_a_canvas_has_gaps_and_its_members_say_what_they_show(ha, tab):
    ha.add_device("wb9900m", "Desk")
    ha.add_device("c8620", "Badge")
    ha.add_canvas("Sign", ["light.desk", "light.badge"])
    ha.call("light.turn_on", "light.sign")
    shown = tab.show(card("light.sign", hide=["text"]), card("light.badge"))
    expect_live(shown)

    tab.until(lambda: len(lit_dots(shown)), 16 * 12 + 8 * 8)
    assert [picture(shown).getpixel((23, row))[3] for row in (7, 8)] == [255, 0]
    expect(tab.page.locator(".badge:visible", has_text="Canvas")).to_have_count(1)


def test_chinese(ha, open_tab):
    ha.add_device("c7600", "Shelf", pixel_count=8)
    shown = open_tab(ha, locale="zh-CN").show_live("light.shelf")
    expect(shown.get_by_role("slider", name="亮度")).to_be_visible()
    press(shown, "效果")
    shown.get_by_role("searchbox").fill("彩虹")
    press(shown, "彩虹")
    press(shown, "调节")
    words = json.loads((INTEGRATION / "translations" / "zh-Hans.json").read_text())
    meaning = words["selector"]["intensity"]["options"]["rainbow"]
    expect(shown.get_by_role("slider", name=meaning)).to_be_visible()


def test_the_picker_and_the_editor_make_a_card(ha, tab):
    ha.add_device("c8620", "Badge")
    page = tab.page
    tab.show()
    page.get_by_role("button", name="Edit dashboard").click()
    page.get_by_role("button", name="Add card").click()
    page.get_by_role("tab", name="By card").click()
    page.locator("hui-card-picker input").first.fill("LED Drivers")
    offer = page.locator("hui-card-picker .card", has_text="LED Drivers")
    expect_live(offer.locator("led-drivers-card"))
    offer.click()

    editor = page.locator("hui-dialog-edit-card")
    editor.get_by_role("textbox", name="Name").fill("Door sign")
    editor.locator("ha-form").get_by_text("Brightness").click()
    expect(editor.locator("led-drivers-card .name")).to_have_text("Door sign")
    expect(editor.get_by_role("slider", name="Brightness")).to_be_hidden()
    editor.get_by_role("button", name="Save").click()

    def saved():
        config = ha.command("lovelace/config", url_path="test-cards")
        return config["views"][0]["sections"][0]["cards"]

    tab.until(saved, [card("light.badge", name="Door sign", hide=["brightness"])])


def test_wrong_yaml_is_explained(ha, tab):
    ha.add_device("c8620", "Badge")
    shown = tab.show_live("light.badge")
    refuse = """(card, config) => {
        try { card.setConfig(config) } catch (error) { return error.message }
    }"""
    for field, value in [
        ("entity", "switch.badge"),
        ("entity", ["light.badge"]),
        ("name", {"text": "Badge"}),
        ("led_color", "plaid"),
        ("led_color", [0, 0, 255]),
        ("hide", "paint"),
        ("hide", ["everything"]),
    ]:
        message = shown.evaluate(refuse, card("light.badge") | {field: value})
        assert message.startswith(f"{field} must be")
    expect_live(shown)
