"""What is painted on the card must be found on the chip model."""

from playwright.sync_api import expect
import yaml

from .browser import lit_dots, middle_of_dot, picture, point_on, press


def lit_outputs(ha, entry):
    """Return the SEG and GRID of each lit output of a matrix chip."""
    return {
        (seg, grid)
        for grid, row in enumerate(ha.shown(entry))
        for seg, value in enumerate(row)
        if value
    }


def lit_pixels(ha, entry):
    return {index: rgb for index, rgb in enumerate(ha.shown(entry)) if any(rgb)}


def test_mouse(ha, tab):
    entry = ha.add_device("wb9900m", "Desk")
    shown = tab.show_live("light.desk")
    mouse = tab.page.mouse
    mouse.click(*middle_of_dot(shown, 0, 0))  # Not yet in paint mode.
    press(shown, "Paint")

    mouse.click(*middle_of_dot(shown, 13, 2))
    tab.until(lambda: lit_outputs(ha, entry), {(13, 2)})
    tab.until(lambda: ha.shown(entry)[2][13], 255)

    # One jump of the pointer leaves no gaps.
    mouse.move(*middle_of_dot(shown, 1, 11))
    mouse.down()
    mouse.move(*middle_of_dot(shown, 15, 11))
    mouse.up()
    mouse.move(*middle_of_dot(shown, 5, 5))
    line = {(x, 11) for x in range(1, 16)}
    tab.until(lambda: lit_outputs(ha, entry), {(13, 2), *line})
    tab.until(lambda: lit_dots(shown), {(13, 2), *line})

    press(shown, "Eraser")
    mouse.click(*middle_of_dot(shown, 13, 2))
    tab.until(lambda: lit_outputs(ha, entry), line)

    # It opens on the last drawing, whatever has shown since.
    press(shown, "Paint")
    ha.call("led_drivers.show_progress", "light.desk", value=100)
    tab.until(lambda: (0, 5) in lit_outputs(ha, entry), expected=True)
    press(shown, "Paint")
    tab.until(lambda: lit_outputs(ha, entry), line)
    press(shown, "Clear drawing")
    tab.until(lambda: lit_outputs(ha, entry), set())

    # Undo leaves what others have drawn meanwhile, and outlasts a reconnect.
    ha.call("led_drivers.set_pixels", "light.desk", pixels=["#"])
    tab.reconnect()
    # Home Assistant then makes the card anew.
    expect(shown.get_by_role("application")).to_be_hidden()
    press(shown, "Paint")
    press(shown, "Undo")
    tab.until(lambda: lit_outputs(ha, entry), {(0, 0), *line})
    ha.call(
        "led_drivers.set_pixels", "light.desk", pixels=[{"x": 1, "y": 11, "color": 99}]
    )
    # These are the keys with Caps Lock, and on a Russian keyboard.
    for key in "Z", "я":
        keys = {"key": key, "code": "KeyZ", "ctrlKey": True}
        shown.get_by_role("application").dispatch_event("keydown", keys)
    tab.until(lambda: lit_outputs(ha, entry), {(0, 0), (13, 2), (1, 11)})


def test_touch_on_a_wrapped_strip(ha, open_tab):
    entry = ha.add_device("c7600", "Shelf", pixel_count=100)
    phone = {"width": 360, "height": 640}
    tab = open_tab(ha, viewport=phone, has_touch=True, is_mobile=True)
    shown = tab.show_live("light.shelf")
    shown.get_by_role("button", name="Paint").tap()
    shown.get_by_role("button", name="Green").tap()
    columns, rows = picture(shown).size
    assert rows > 3

    tab.page.touchscreen.tap(*middle_of_dot(shown, 4, 2))
    tab.until(lambda: lit_pixels(ha, entry), {2 * columns + 4: [0, 255, 0]})

    # A finger that moves down the card draws, and does not scroll the page.
    shown.get_by_role("button", name="Red").tap()
    blue = shown.get_by_role("button", name="Blue")
    next_tap = point_on(blue)
    tab.swipe(middle_of_dot(shown, 0, 0), middle_of_dot(shown, 0, 3))
    tab.page.touchscreen.tap(*next_tap)
    expect(blue).to_have_attribute("aria-pressed", "true")
    expect(shown.get_by_role("slider", name="Hue")).to_be_hidden()
    stroke = {row * columns: [255, 0, 0] for row in range(4)}
    tab.until(lambda: lit_pixels(ha, entry), {2 * columns + 4: [0, 255, 0]} | stroke)


def test_keyboard(ha, tab):
    entry = ha.add_device("c8620", "Badge")
    shown = tab.show_live("light.badge")
    keys = tab.page.keyboard
    shown.get_by_role("button", name="Power").focus()
    for key in ["Tab", "Tab", "Enter"]:
        keys.press(key)
    expect(shown.locator(".cursor")).to_be_visible()

    # The first two push against the corner.
    for key in [
        "ArrowUp",
        "ArrowLeft",
        "ArrowRight",
        "ArrowRight",
        "ArrowDown",
        "Space",
    ]:
        keys.press(key)
    tab.until(lambda: lit_outputs(ha, entry), {(2, 1)})
    expect(shown.get_by_text("x 2, y 1")).to_be_attached()

    for key in ["Shift+ArrowDown", "Shift+ArrowDown", "ArrowUp", "Delete", "Escape"]:
        keys.press(key)
    tab.until(lambda: lit_outputs(ha, entry), {(2, 1), (2, 3)})
    expect(shown.get_by_role("button", name="Paint")).to_be_focused()
    expect(shown.get_by_role("button", name="Eraser")).to_be_hidden()


def test_digits(ha, tab):
    entry = ha.add_device("c8620", "Clock", rows=4)
    ha.set_options(entry, wiring="seven_segment")
    shown = tab.show_live("light.clock")
    press(shown, "Paint")
    box = shown.locator(".digits").bounding_box()

    # The top of the first digit is its a; the middle of the third is its g.
    for digit, height in [(0, 0.08), (2, 0.5)]:
        x = box["x"] + box["width"] * (digit + 0.48) / 4
        tab.page.mouse.click(x, box["y"] + box["height"] * height)

    tab.until(lambda: lit_outputs(ha, entry), {(0, 0), (6, 2)})
    bright = """paths => paths.flatMap(
        (path, index) => path.style.fill.startsWith("rgb(255") ? [index] : [])"""
    tab.until(lambda: shown.locator(".digits > path").evaluate_all(bright), [0, 22])


def test_undo_and_copy_on_a_segment(ha, open_tab):
    entry = ha.add_device("c7600", "Shelf", pixel_count=10)
    ha.add_segment(entry, "End", start=6, length=4)
    ha.call("led_drivers.set_pixels", "light.shelf_end", pixels=[["#0000ff"]])
    tab = open_tab(ha, permissions=["clipboard-read"])
    shown = tab.show_live("light.shelf")
    mouse, blue, red = tab.page.mouse, [0, 0, 255], [255, 0, 0]

    shown.locator(".outline").click()
    expect(shown.locator(".name")).to_have_text("Shelf End")
    expect(shown.get_by_role("radio", name="End")).to_be_checked()
    outline = shown.locator(".outline").bounding_box()
    places = [middle_of_dot(shown, x, 0)[0] - outline["x"] for x in range(10)]
    assert [0 < x < outline["width"] for x in places] == [False] * 6 + [True] * 4
    press(shown, "Paint")
    expect(shown.get_by_role("button", name="Undo")).to_be_disabled()
    # The stroke begins outside the segment.
    mouse.move(*middle_of_dot(shown, 3, 0))
    mouse.down()
    mouse.move(*middle_of_dot(shown, 7, 0), steps=8)
    mouse.up()
    mouse.click(*middle_of_dot(shown, 9, 0))
    press(shown, "Copy as an action")
    expect(tab.page.get_by_text("Copied.").first).to_be_visible()
    press(shown, "Clear drawing")
    tab.until(lambda: lit_pixels(ha, entry), {})

    # Each light keeps its own strokes to undo.
    ha.call("light.turn_on", "light.shelf", brightness=1, rgb_color=[0, 0, 0])
    shown.get_by_role("radio", name="Whole light").click()
    expect(shown.locator(".hints")).to_contain_text("covered by End")
    expect(shown.get_by_role("button", name="Undo")).to_be_disabled()
    shown.get_by_role("radio", name="End").click()
    for before in [{6: red, 7: red, 9: red}, {6: red, 7: red}]:
        press(shown, "Undo")
        tab.until(lambda: lit_pixels(ha, entry), before)
    shown.get_by_role("button", name="Clear drawing").press("Control+z")
    tab.until(lambda: lit_pixels(ha, entry), {6: blue})
    expect(shown.get_by_role("button", name="Undo")).to_be_disabled()

    copied = yaml.safe_load(tab.page.evaluate("navigator.clipboard.readText()"))
    ha.call(copied["action"], copied["target"]["entity_id"], **copied["data"])
    tab.until(lambda: lit_pixels(ha, entry), {6: red, 7: red, 9: red})
