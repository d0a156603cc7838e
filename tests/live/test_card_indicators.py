"""Indicators are set up by tapping, and must then be found on the chip model."""

import re

from playwright.sync_api import expect

from .browser import PHONE, card, middle_of_dot, picture
from .test_dialogs import PAGE, dialog, fill

GREEN, ORANGE, RED = [0, 255, 0], [255, 56, 0], [255, 0, 0]
HOUSE = {
    "lock.back_door": ("locked", {}),
    "binary_sensor.window": ("on", {"device_class": "window"}),
    "binary_sensor.cellar": ("off", {"device_class": "moisture"}),
    "person.ada": ("home", {}),
    "sensor.tank": ("50", {"unit_of_measurement": "%"}),
}


def report(ha, entity_id, state):
    name = entity_id.partition(".")[2].replace("_", " ").capitalize()
    attributes = HOUSE[entity_id][1] | {"friendly_name": name}
    ha.post(f"/api/states/{entity_id}", state=state, attributes=attributes)


def furnish(ha):
    for entity_id, (state, _) in HOUSE.items():
        report(ha, entity_id, state)


def pick(tab, shown, name):
    """Choose an entity in Home Assistant's own picker."""
    shown.get_by_text(re.compile("Select an entity|Add entity")).last.click()
    tab.page.locator("ha-picker-combo-box input").fill(name)
    tab.page.locator(
        "ha-picker-combo-box ha-combo-box-item", has_text=name
    ).first.click()
    expect(tab.page.locator("ha-picker-combo-box")).to_have_count(0)


def save(shown):
    shown.get_by_role("button", name="Save").click()
    expect(shown.get_by_role("button", name="Add an indicator")).to_be_visible()


def test_five_indicators_are_set_up_by_tapping(ha, open_tab):
    furnish(ha)
    entry = ha.add_device("c7600", "Board", pixel_count=12, power_limit=0)
    tab = open_tab(ha, **PHONE)
    shown = tab.show_live("light.board")
    shown.get_by_role("button", name="Indicators", exact=True).tap()

    def tap(*leds):
        shown.locator(".dots").first.scroll_into_view_if_needed()
        assert picture(shown).size == (12, 1)
        for led in leds:
            tab.page.touchscreen.tap(*middle_of_dot(shown, led, 0))

    def lit():
        return {at: rgb for at, rgb in enumerate(ha.shown(entry)) if any(rgb)}

    tap(0, 5, 5)
    # The real LED blinks while it is chosen.
    tab.until(lit, {0: [255, 255, 255]})
    pick(tab, shown, "Back door")
    expect(shown.locator(".says")).to_have_text(["Locked", "Jammed · Blinks", "Always"])
    save(shown)

    tap(1, 2, 3)
    for name in "Window", "Cellar", "Ada":
        pick(tab, shown, name)
    save(shown)

    tap(11, 10, 9, 8)
    expect(shown.get_by_label("LEDs", exact=True)).to_have_value("11-8")
    pick(tab, shown, "Tank")
    expect(shown.get_by_role("radio", name="Bar")).to_be_checked()
    save(shown)
    bar = {10: [255] * 3, 11: [255] * 3}
    tab.until(lit, {0: GREEN, 1: ORANGE, 2: GREEN, 3: GREEN} | bar)

    report(ha, "lock.back_door", "jammed")
    for look in RED, None:
        tab.until(lambda: lit().get(0), look)
    tap(0)
    jammed = shown.locator(".rule").nth(1)
    jammed.locator("summary").tap()
    jammed.locator("ha-switch").tap()
    shown.get_by_role("button", name="Add a rule").tap()
    expect(shown.locator(".rule").nth(2)).to_have_attribute("open", "")
    shown.get_by_label("Name", exact=True).fill("<b>Door</b>")
    save(shown)
    tap(3)
    tab.page.once("dialog", lambda question: question.dismiss())
    shown.get_by_role("button", name="Delete the indicator").tap()
    expect(shown.get_by_label("Name", exact=True)).to_have_value("Ada")
    tab.page.once("dialog", lambda question: question.accept())
    shown.get_by_role("button", name="Delete the indicator").tap()
    tab.until(lit, {0: RED, 1: ORANGE, 2: GREEN} | bar)
    expect(shown.locator(".names > button")).to_have_count(5)
    # One was for the new name, and none for the question that was declined.
    assert tab.actions().count("remove_indicator") == 2

    shown.get_by_role("button", name="Indicators", exact=True).tap()
    tap(0)
    expect(shown.get_by_role("tooltip")).to_have_text("<b>Door</b>: Jammed")


def test_an_unsteady_finger_makes_a_straight_bar(ha, open_tab):
    furnish(ha)
    entry = ha.add_device("c7600", "Wall", pixel_count=32 * 8, power_limit=0)
    ha.set_options(entry, matrix_width=32, serpentine=False)
    ha.add_device("c7600", "Shelf", pixel_count=60)
    tab = open_tab(ha, **PHONE)
    tab.show(card("light.wall"), card("light.shelf"))
    wall, shelf = (tab.page.locator("led-drivers-card").nth(at) for at in (0, 1))

    def drag(shown, *dots):
        tab.trace(*(middle_of_dot(shown, *dot) for dot in dots))
        return shown.get_by_label("LEDs", exact=True)

    wall.get_by_role("button", name="Indicators", exact=True).tap()
    # A tap that rolls onto the next dot chooses one, and a second takes it back.
    expect(drag(wall, (20.3, 0), (20.9, 0))).to_have_value("20")
    expect(drag(wall, (20, 0))).to_have_value("")
    expect(drag(wall, (0, 3), (1, 2), (0, 0))).to_have_value("96,64,32,0")
    expect(drag(wall, (0, 0), (0, 5))).to_have_value("")
    # This one strays into both neighbouring rows, goes too far and comes back.
    expect(drag(wall, (2, 1), (4, 2), (6, 0), (12, 1), (9, 2))).to_have_value("34-41")
    pick(tab, wall, "Tank")
    wall.get_by_role("button", name="Blue").tap()
    save(wall)
    half = [[0, 0, 255] if 34 <= at < 38 else [0, 0, 0] for at in range(32 * 8)]
    tab.until(lambda: ha.shown(entry), half)

    shelf.get_by_role("button", name="Indicators", exact=True).tap()
    shelf.locator(".dots").scroll_into_view_if_needed()
    columns = picture(shelf).width
    around_the_end = f"{columns - 3}-{columns + 2}"
    expect(drag(shelf, (columns - 3, 0), (2, 1))).to_have_value(around_the_end)


def test_a_strip_is_turned_by_its_first_pixel_and_not_by_rotation(ha, tab):
    ha.add_device("c7600", "Ring", pixel_count=12)
    tab.page.goto(PAGE)
    tab.page.get_by_role("button", name="Configure").click()
    form = dialog(tab)
    first_pixel = form.get_by_role("spinbutton", name="First pixel")
    rotation = form.get_by_role("button", name="Rotation")
    expect(first_pixel).to_be_visible()
    expect(rotation).to_be_hidden()
    fill(form, matrix_width=4)
    expect(rotation).to_be_visible()
    expect(first_pixel).to_be_hidden()


def test_a_panels_loose_leds_and_strokes(ha, tab):
    furnish(ha)
    entry = ha.add_device("wb9900m", "Panel", rows=6)
    ha.set_options(entry, wiring="fourteen_segment", digit_count=4, colon_leds="G5S1-2")
    ha.call("led_drivers.show_text", "light.panel", text="WA:RM")
    shown = tab.show_live("light.panel")
    leds, mouse = shown.locator(".leds .digits > path"), tab.page.mouse

    def middle(index):
        box = leds.nth(index).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    shown.get_by_role("button", name="Indicators", exact=True).click()
    box = shown.get_by_label("LEDs", exact=True)
    mouse.move(*middle(-16))
    mouse.down()
    mouse.move(*middle(-9))
    mouse.up()
    expect(box).to_have_value("G6S1-8")
    box.fill("G7S1")
    expect(shown.get_by_role("alert")).to_contain_text("scans only GRID1 to GRID6")
    box.fill("G6S1-8")
    expect(shown.locator(".ring.chosen")).to_have_count(8)
    pick(tab, shown, "Tank")
    save(shown)
    tab.until(lambda: ha.shown(entry)[5][:8], [255] * 4 + [0] * 4)
    expect(leds.nth(-16)).to_have_css("fill", "rgb(255, 200, 90)")
    mouse.move(*middle(-15))
    expect(shown.get_by_role("tooltip")).to_have_text("Tank: 50%")

    # The lower right diagonal of the first digit is on SEG14.
    shown.get_by_role("button", name="Paint").click()
    mouse.click(*middle(13))
    tab.until(lambda: ha.shown(entry)[0], [0] * 13 + [255, 0, 0])
