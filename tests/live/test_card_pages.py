"""The editor for pages: by mouse, by finger and by keyboard."""

import re

from playwright.sync_api import expect

from .browser import DASHBOARD, PHONE, lit_dots, point_on, press

TEMPERATURE = {"device_class": "temperature", "unit_of_measurement": "°C"}
KITCHEN = [
    {"effect": "clock"},
    {
        "columns": [
            {"source": "sensor.outside", "rules": [{"color": "cyan", "below": 0}]},
            {"source": "sensor.inside", "label": "In"},
        ]
    },
    {"source": "sensor.battery", "style": "gauge", "size": 1},
]


def pages_of(ha, light):
    answer = ha.command(
        "call_service",
        domain="led_drivers",
        service="get_pages",
        target={"entity_id": light},
        return_response=True,
    )
    return answer["response"][light]["pages"]


def names_of(ha, light):
    return [page["page"] for page in pages_of(ha, light)]


def open_editor(tab, light):
    shown = tab.show_live(light)
    press(shown, "Edit pages")
    return shown.locator("dialog[aria-labelledby=title]").first


def pick_entity(editor, entity_id):
    editor.locator(".part-form ha-entity-picker").first.click()
    editor.locator("ha-picker-combo-box input").fill(entity_id)
    name = re.compile(f"^{entity_id.partition('.')[2]}", re.IGNORECASE)
    editor.get_by_role("option", name=name).first.click()
    expect(editor.locator(".leaf.unfilled")).to_have_count(0)


def type_yaml(editor, text):
    editor.locator(".yaml > ha-code-editor .cm-content").fill(text)


def test_the_kitchen_display_is_built_without_yaml(ha, tab):
    entry = ha.add_device("c7600", "Kitchen", pixel_count=32 * 16, power_limit=0)
    ha.set_options(entry, matrix_width=32)
    for name, state, attributes in (
        ("outside", -3, TEMPERATURE),
        ("inside", 21, TEMPERATURE),
        ("battery", 50, {"device_class": "battery", "unit_of_measurement": "%"}),
    ):
        ha.post(f"/api/states/sensor.{name}", state=state, attributes=attributes)
    editor = open_editor(tab, "light.kitchen")
    press(editor, "Add a page")
    press(editor, "Clock")
    press(editor, "Add a row below")
    press(editor, "Save")
    expect(editor.get_by_role("alert")).to_contain_text("In row 2: Choose what to show")
    pick_entity(editor, "sensor.outside")
    press(editor, "Add a column beside")
    pick_entity(editor, "sensor.inside")
    editor.get_by_role("textbox", name="Label").fill("In")
    press(editor, "Rows, the whole page")
    press(editor, "Add a row below")
    pick_entity(editor, "sensor.battery")
    editor.get_by_role("button", name="Style").click()
    editor.get_by_role("menuitem", name="Gauge").click()
    editor.get_by_role("spinbutton", name="Height in pixels").fill("1")

    editor.locator('.outline[data-path="rows.1.columns.0"]').click()
    press(editor, "Add a rule")
    editor.get_by_role("spinbutton", name="Below").fill("0")
    press(editor.locator(".rule"), "Cyan")
    editor.get_by_role("textbox", name="Name").fill("Kitchen")
    half_a_bar = {(x, 15) for x in range(16)}
    tab.until(lambda: {dot for dot in lit_dots(editor) if dot[1] == 15}, half_a_bar)
    assert pages_of(ha, "light.kitchen") == []

    press(editor, "Save")
    press(editor, "Show them")
    assert pages_of(ha, "light.kitchen") == [
        {"page": "Kitchen", "rows": KITCHEN, "duration": 10}
    ]
    tab.until(lambda: [0, 255, 255] in ha.shown(entry), True)
    press(editor, "Close")
    tab.until(lambda: tab.requests("card/pages/preview"), [])


def test_the_list_by_finger_and_by_keyboard(ha, open_tab):
    entry = ha.add_device("wb9900m", "Desk")
    ha.add_device("c8620", "Badge")
    ha.add_page(entry, name="A", text="A")
    for name in "B", "<b>C":
        ha.call("led_drivers.set_page", "light.desk", page=name, text="B")
    tab = open_tab(ha, **PHONE)
    editor, keys = open_editor(tab, "light.desk"), tab.page.keyboard
    first, second = (editor.locator(".page").nth(index) for index in (0, 1))
    tab.until(lambda: bool(lit_dots(first)), True)

    # A tap counts, however soon it follows a quick drag.
    next_tap = point_on(editor.get_by_role("button", name="Show them"))
    tab.swipe(*(point_on(row.locator(".handle")) for row in (first, second)), rest=0.5)
    tab.page.touchscreen.tap(*next_tap)
    tab.until(tab.actions, ["turn_on"])
    tab.until(lambda: names_of(ha, "light.desk"), ["B", "A", "<b>C"])
    editor.get_by_role("button", name="Move <b>C").focus()
    keys.press("ArrowUp")
    keys.press("ArrowUp")
    tab.until(lambda: names_of(ha, "light.desk"), ["<b>C", "B", "A"])

    editor.get_by_role("button", name="Duplicate B").tap()
    editor.get_by_role("button", name="Delete A").tap()
    tab.until(lambda: names_of(ha, "light.desk"), ["<b>C", "B", "B 2"])
    expect(editor.get_by_role("button", name="Undo")).to_be_focused()
    keys.press("Enter")
    editor.get_by_role("button", name="Copy A to another light").tap()
    editor.get_by_role("button", name="Badge").tap()
    tab.until(lambda: names_of(ha, "light.badge"), ["A"])
    assert names_of(ha, "light.desk") == ["<b>C", "B", "B 2", "A"]
    assert editor.locator(".body").evaluate("it => it.scrollWidth <= it.clientWidth")
    keys.press("Escape")
    expect(editor).to_be_hidden()


def test_scrolling_moves_no_page_and_a_mouse_does(ha, open_tab):
    ha.add_device("c8620", "Badge")
    names = list("ABCDEFGHIJ")
    for name in names:
        ha.call("led_drivers.set_page", "light.badge", page=name, text=name)
    tab = open_tab(ha, **PHONE)
    editor, mouse = open_editor(tab, "light.badge"), tab.page.mouse
    body, handles = editor.locator(".body"), editor.locator(".handle")
    expect(editor.get_by_text("hold its handle")).to_be_visible()

    handles.nth(1).hover()
    mouse.down()
    mouse.move(*point_on(handles.nth(2)))
    mouse.up()
    names[1:3] = "CB"
    tab.until(lambda: names_of(ha, "light.badge"), names)

    # A finger that only rests at the list's edge must not set it scrolling either.
    x, edge = point_on(handles.first)[0], body.bounding_box()
    bottom = edge["y"] + edge["height"] - 10
    handles.nth(6).evaluate("handle => handle.scrollIntoView({block: 'end'})")
    before = body.evaluate("body => body.scrollTop")
    tab.swipe((x, bottom), (x, bottom), rest=1)
    assert body.evaluate("body => body.scrollTop") == before

    tab.swipe((x, bottom), (x, bottom - 200))
    tab.until(lambda: body.evaluate("body => body.scrollTop") > before + 100, True)
    assert editor.locator(".page .name").all_text_contents() == names
    assert names_of(ha, "light.badge") == names


def test_yaml_errors_and_changes_elsewhere_lose_nothing(ha, tab):
    ha.add_device("wb9900m", "Desk")
    ha.call("led_drivers.set_page", "light.desk", page="A", text="Old")
    editor = open_editor(tab, "light.desk")
    press(editor, "Edit A")
    editor.get_by_role("radio", name="YAML").click()
    text, problem = editor.locator(".cm-content:visible"), editor.locator(".problem")
    expect(text).to_contain_text("text: Old")

    type_yaml(editor, "rows:\n  - text: A\n text: B")
    editor.get_by_role("radio", name="Visual").click()
    expect(problem).to_contain_text("Line 3. This is not valid YAML")
    for _ in range(3):
        tab.page.keyboard.press("Escape")
    expect(text).to_contain_text("text: B")
    press(editor, "Keep editing")
    type_yaml(editor, "rows:\n  - text: A\n  - text: B\n    colour: red")
    expect(problem).to_contain_text("Line 4. In row 2: A part has no key colour")
    expect(editor.locator(".cm-lintRange-error").first).to_contain_text("colour")

    type_yaml(editor, "text: Mine")
    # Saving a dashboard makes its cards anew, as a restart does.
    config = ha.command("lovelace/config", url_path=DASHBOARD)
    config["views"][0]["sections"][0]["cards"][0]["name"] = "Anew"
    ha.command("lovelace/config/save", url_path=DASHBOARD, config=config)
    expect(tab.page.get_by_text("Anew")).to_be_attached()
    ha.call("led_drivers.set_page", "light.desk", page="A", text="Theirs")
    expect(editor.locator(".question")).to_contain_text("changed elsewhere")
    press(editor, "Save")
    expect(editor.get_by_role("button", name="Save")).not_to_have_attribute(
        "aria-busy", "true"
    )
    assert pages_of(ha, "light.desk")[0]["text"] == "Theirs"
    press(editor, "Keep mine")
    press(editor, "Save")
    tab.until(lambda: pages_of(ha, "light.desk")[0]["text"], "Mine")
