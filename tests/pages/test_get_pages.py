"""`get_pages` responds with data that `set_page` takes, and that loses nothing."""

import json

from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.core import Context
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.script import Script
from tests.house import OUTSIDE, add_panel
from tests.rig import refused
from tests.storage.test_storage import STORED

SHOWN_IF = [{"condition": "state", "entity_id": "sensor.outside", "state": "7"}]
COLD = {"source": "sensor.outside", "label": "Out", "rules": [{"color": "cyan"}]}
PAGES = {
    "entity": {**COLD, "decimals": 1, "condition": SHOWN_IF},
    "gauge": {"source": "sensor.outside", "style": "gauge", "min": 0, "max": 100},
    "text": {"text": "{{ Hi", "icon": "sun", "text_colors": ["red", "gold"]},
    "template": {"template": "{{ 1 + 1 }}", "font": "small"},
    "effect": {"effect": "plasma", "speed": 0, "colors": "red, blue"},
    "picture": {"path": "www/dot.gif", "fit": "cover"},
    "drawing": {"pixels": ["#.#", [128, "red"]], "color": "lime"},
    "graph": {"values": [1, None, 2], "style": "line", "min": 0},
    "bar": {"value": 3, "max": 8, "rules": [{"above": 2, "color": "red"}]},
    "screen": {"columns": [{"path": "www/dot.gif", "size": 8}, COLD], "color": "red"},
}


async def pages_of(rig):
    answer = await rig.hass.services.async_call(
        "led_drivers",
        "get_pages",
        {"entity_id": rig.light},
        blocking=True,
        return_response=True,
    )
    return json.loads(json.dumps(answer[rig.light]["pages"]))


async def looks_of(rig):
    """Return two frames of each page, so that an animation's second one counts."""
    looks = {}
    for name in rig.attribute("options", f"select.{rig.slug}_page")[1:]:
        await rig.off()
        await rig.set("select.page", name)
        await rig.on(effect="pages", brightness=255, rgb_color=[255, 255, 255])
        await rig.bench.settle()
        first = rig.pixels
        await rig.advance(0.6)
        looks[name] = first, rig.pixels
    # Each run of an effect has a seed of its own.
    looks.pop("effect", None)
    return looks


@pytest.fixture(autouse=True)
async def house(www, put):
    first, second = (Image.new("RGB", (8, 8), color) for color in ("red", "blue"))
    first.save(www / "dot.gif", save_all=True, append_images=[second], duration=500)
    await put("sensor.outside", "7", **OUTSIDE)
    await put("sensor.other", "1")


async def fill(rig):
    for name, page in PAGES.items():
        await rig.call("set_page", page=name, **page)


async def test_pages_come_back_as_they_were_given(wide):
    await fill(wide)
    await wide.call("set_page", page="first", text=..., position=1, lifetime=60)
    await wide.advance(20)
    await wide.restart()
    assert await pages_of(wide) == [
        {"page": "first", "text": "...", "duration": 10, "lifetime": 40},
        *({"page": name, **page, "duration": 10} for name, page in PAGES.items()),
    ]


async def test_pages_that_did_not_keep_their_fields_are_written_from_their_content(
    wide, disk, www
):
    await fill(wide)
    before = await looks_of(wide)

    def as_an_earlier_release_saved_them(file):
        for page in file["data"]["pages"]["main"]:
            del page["given"]

    await wide.restart(
        lambda: disk.edit(wide, ".pages", as_an_earlier_release_saved_them)
    )
    (www / "dot.gif").unlink()
    pages = await pages_of(wide)
    assert pages[4] == {
        "page": "effect",
        "effect": "plasma",
        "speed": 0,
        "colors": [[255, 0, 0], [0, 0, 255]],
        "duration": 10,
    }
    for page in pages:
        await wide.call("remove_page", page=page["page"])
        await wide.call("set_page", **page)
    assert await looks_of(wide) == before
    assert await pages_of(wide) == pages


@pytest.mark.parametrize("file", ["pages/v1.json", "content/v2.json"])
async def test_what_a_release_stored_goes_through_set_page(bench, hass, disk, file):
    stored = json.loads(await hass.async_add_executor_job((STORED / file).read_text))
    disk.plant(stored["files"])
    entry = MockConfigEntry(domain="led_drivers", **stored["entry"])
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    rig = bench.watch(entry)
    await rig.call("dismiss", all=True)
    before, pages = await looks_of(rig), await pages_of(rig)
    assert len(pages) > 3
    for page in pages:
        await rig.call("set_page", **page)
    assert await looks_of(rig) == before


async def test_what_has_changed_since_is_written_as_it_is_now(wide, hass, put, www):
    registry = er.async_get(hass)
    old = registry.async_get_or_create("sensor", "test", "1").entity_id
    await put(old, "3")
    await hass.services.async_call(
        "led_drivers", "save_palette", {"name": "Mine", "colors": "red, blue"}, True
    )
    parts = [{"source": old}, {"path": "www/dot.gif"}, {"text": "A", "palette": "Mine"}]
    await wide.call("set_page", page="A", columns=parts)

    registry.async_update_entity(old, new_entity_id="sensor.renamed")
    await put("sensor.renamed", "3")
    (www / "dot.gif").unlink()
    await hass.services.async_call(
        "led_drivers", "remove_palette", {"name": "Mine"}, True
    )
    await wide.show("show_text", text="B", font="small")
    before, (page,) = await looks_of(wide), await pages_of(wide)
    entity, picture, text = page["columns"]
    assert entity == {"source": "sensor.renamed", "font": "auto"}
    assert text == {"text": "A", "font": "auto"}
    await wide.call("set_page", **page)
    assert await looks_of(wide) == before
    with refused("inline_picture_damaged"):
        await wide.call("set_page", page="B", path=picture["path"][:-9])


async def test_the_forms_pages_are_copied_and_ordered_but_not_changed(
    bench, hass, wide
):
    await wide.page(name="A", text="{{ 1 + 1 }}", condition=SHOWN_IF, duration=3)
    await wide.page(name="B", source="sensor.outside", color="red")
    await wide.call("set_page", page="C", text="Hi")
    pages, other = await pages_of(wide), await add_panel(bench, name="Other")
    assert pages[0].items() > {("template", "{{ 1 + 1 }}"), ("duration", 3)}
    # A script passes each page through a template, as the manual's example does.
    copy = {"action": "led_drivers.set_page", "entity_id": other.light}
    each = {"for_each": "{{ pages }}", "sequence": copy | {"data": "{{ repeat.item }}"}}
    script = Script(hass, cv.SCRIPT_SCHEMA({"repeat": each}), "Copy", "test")
    await script.async_run({"pages": pages}, Context())
    assert await looks_of(other) == await looks_of(wide)

    for page in pages:
        await wide.call("set_page", **page, position=1)
    await wide.restart()
    assert await pages_of(wide) == pages[::-1]
    assert len(wide.entry.subentries) == 2
    with refused("page_from_ui"):
        await wide.call("set_page", **pages[1] | {"color": "blue"})
