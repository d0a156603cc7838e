"""Pages and entities, set up as a user does it."""

import re
import time

import numpy as np
from PIL import Image
from playwright.sync_api import expect

from demo.client import DOMAIN, wait_for

from .browser import PHONE
from .test_dialogs import PAGE, RAW, dialog, fill, finish, submit


def shown(ha, entry):
    return np.array(ha.shown(entry))


def look_of(ha, entry, **content):
    ha.call(f"{DOMAIN}.notify", "light.desk", **content)
    pixels = shown(ha, entry)
    ha.call(f"{DOMAIN}.dismiss", "light.desk")
    return pixels


def add_display(ha):
    entry = ha.add_device("c7600", "Desk", pixel_count=256, power_limit=0)
    ha.set_options(entry, matrix_width=32)
    return entry


def page_names(ha):
    names = ha.state("select.desk_page")["attributes"].get("options", [])[1:]
    return names if ha.entries()["Desk"]["state"] == "loaded" else []


def wait_until_shown(ha, entry, pixels):
    wait_for(lambda: np.all(shown(ha, entry) == pixels))


def test_three_pages_through_the_dialogs_alone(ha, tab, tmp_path):
    entry, page, form = add_display(ha), tab.page, dialog(tab)
    attributes = {"friendly_name": "Outside", "unit_of_measurement": "°C"}
    ha.post("/api/states/sensor.outside", state="7", attributes=attributes)
    page.goto(PAGE)

    def open_form():
        page.get_by_role("button", name="Add page").click()
        expect(form.get_by_text("What it shows", exact=True)).to_be_visible()

    def close_form(count):
        submit(form)
        finish(form)
        wait_for(lambda: len(page_names(ha)) == count)

    open_form()
    page.screenshot(path=tmp_path / "form.png")
    submit(form)
    expect(form.get_by_text("Choose one thing to show")).to_be_visible()
    form.locator("ha-entity-picker").first.click()
    # The list draws only the rows that are in view.
    page.locator("ha-picker-combo-box input").fill("sensor.outside")
    page.locator("ha-combo-box-item", has_text="Outside").first.click()
    close_form(1)

    open_form()
    form.locator("ha-selector-select").first.click()
    page.get_by_text("Clock", exact=True).click()
    close_form(2)

    open_form()
    fill(form, Or_a_text="{{ states('sensor.outside') | int * 2 }}", Name="<b>Twice")
    form.get_by_text("When it shows").click()
    fill(form, Duration=1, Position=1)
    page.screenshot(path=tmp_path / "filled.png")
    close_form(3)
    assert page_names(ha) == ["<b>Twice", "Outside", "Clock"]

    wanted = [look_of(ha, entry, text="14")]
    ha.call(
        f"{DOMAIN}.show_entity", "light.desk", source="sensor.outside", transition=0
    )
    wanted.append(shown(ha, entry))
    assert wanted[-1].any()
    ha.call("button.press", "button.desk_next_page")
    for pixels in wanted:
        wait_until_shown(ha, entry, pixels)

    # A field that is emptied again stays empty.
    row = page.locator("ha-config-sub-entry-row", has_text="<b>Twice")
    row.get_by_role(
        "button", name=re.compile("configure|change", re.IGNORECASE)
    ).click()
    expect(form.get_by_role("listitem").first).to_have_text("<b>Twice")
    fill(form, Or_a_text="", Name="")
    form.locator("ha-selector-select").first.click()
    page.get_by_text("Date", exact=True).click()
    assert RAW.findall(form.aria_snapshot()) == []
    submit(form)
    wait_for(lambda: page_names(ha) == ["Date", "Outside", "Clock"])


def test_a_picture_is_uploaded_and_cleared_again(ha, open_tab, tmp_path):
    entry, tab = add_display(ha), open_tab(ha, **PHONE)
    page, form = tab.page, dialog(tab)
    Image.new("RGB", (32, 8), "blue").save(file := tmp_path / "blue_sky.png")
    page.goto(PAGE)
    page.get_by_role("button", name="Add page").click()
    form.get_by_role("heading", name=re.compile("picture", re.IGNORECASE)).click()
    form.locator("ha-picture-upload input[type=file]").set_input_files(file)
    expect(form.get_by_text("Clear picture")).to_be_visible()
    page.screenshot(path=tmp_path / "uploaded.png")
    submit(form)
    finish(form)
    wait_for(lambda: page_names(ha) == ["blue sky"])
    ha.call("light.turn_on", "light.desk", effect="pages", brightness=255)
    wait_until_shown(ha, entry, [0, 0, 255])

    row = page.locator("ha-config-sub-entry-row", has_text="blue sky")
    change = re.compile("configure|change", re.IGNORECASE)
    row.get_by_role("button", name=change).click()
    fill(form, Or_a_text="Hi")
    form.get_by_role("heading", name=re.compile("picture", re.IGNORECASE)).click()
    form.get_by_text("Clear picture").click()
    page.screenshot(path=tmp_path / "cleared.png")
    submit(form)
    wait_for(lambda: page_names(ha) == ["Hi"])


def test_pages_bindings_and_palettes_survive_a_kill(own_ha):
    ha = own_ha
    entry = add_display(ha)
    strip = ha.add_device("c7600", "Shelf", pixel_count=10)
    ha.command("input_number/create", name="Level", min=0, max=10)
    ha.call("input_number.set_value", "input_number.level", value=3)
    ha.call(f"{DOMAIN}.show_entity", "light.shelf", source="input_number.level")
    ha.command(
        "config/entity_registry/update",
        entity_id="input_number.level",
        new_entity_id="input_number.tank",
    )
    ha.post(f"/api/services/{DOMAIN}/save_palette", name="Team", colors="blue, blue")
    ha.call(f"{DOMAIN}.set_page", "light.desk", page="A", text="Hi", duration=1)
    fields = {"effect": "gradient", "palette": "Team", "duration": 1}
    ha.call(f"{DOMAIN}.set_page", "light.desk", page="B", **fields)
    ha.call("light.turn_on", "light.desk", effect="pages")
    wanted = look_of(ha, entry, text="Hi"), (0, 0, 255)
    # Home Assistant saves its own registries only after 10 s.
    registry = ha.config / ".storage" / "core.entity_registry"
    wait_for(
        lambda: registry.exists() and "input_number.tank" in registry.read_text(), 200
    )
    time.sleep(2)
    ha.kill()
    ha.start()

    for pixels in wanted:
        wait_until_shown(ha, entry, pixels)
    for value in 6, 8:
        ha.call("input_number.set_value", "input_number.tank", value=value)
        wait_for(lambda value=value: shown(ha, strip).any(axis=1).sum() == value)


def test_a_graph_starts_with_the_recorders_history(ha):
    entry = ha.add_device("wb9900m", "Desk")
    ha.post("/api/states/sensor.level", state="12")
    wait_for(lambda: ha.get("/api/history/period?filter_entity_id=sensor.level"))
    # Into the graph's next column, which is 22.5 s wide.
    time.sleep(22.6 - time.time() % 22.5)
    ha.post("/api/states/sensor.level", state="3")
    fields = {"style": "graph", "hours": 0.1, "min": 0, "max": 12, "transition": 0}
    ha.call(f"{DOMAIN}.show_entity", "light.desk", source="sensor.level", **fields)
    assert (shown(ha, entry) == 255).sum(axis=0).tolist()[-2:] == [12, 3]


def test_an_entity_is_followed_wherever_it_is_shown(ha):
    entry, content = add_display(ha), {"source": "sensor.count", "icon": "none"}

    def follows():
        looks = []
        for state in "1", "8":
            before = shown(ha, entry)
            ha.post("/api/states/sensor.count", state=state)
            wait_for(lambda before=before: np.any(shown(ha, entry) != before))
            looks.append(shown(ha, entry).tolist())
        return looks

    ha.post("/api/states/sensor.count", state="8")
    ha.call(f"{DOMAIN}.notify", "light.desk", hold=True, **content)
    wanted = follows()
    ha.call(f"{DOMAIN}.dismiss", "light.desk")
    ha.call(f"{DOMAIN}.show", "light.desk", transition=0, **content)
    assert follows() == wanted
    template = "{{ states('sensor.count') }}"
    ha.call(f"{DOMAIN}.show", "light.desk", transition=0, template=template)
    first, second = follows()
    assert first != second
    ha.call(f"{DOMAIN}.set_page", "light.desk", page="Graph", values=[1, 3, 2])
    ha.call("light.turn_on", "light.desk", effect="pages", transition=0)
    wait_until_shown(ha, entry, look_of(ha, entry, values=[1, 3, 2]))
