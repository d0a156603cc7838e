"""The form that adds, changes and orders pages."""

from PIL import Image
import pytest

from custom_components.led_drivers.flows.page_fields import page_sections
from custom_components.led_drivers.flows.sections import SectionedForm
from custom_components.led_drivers.lib.base.geometry import Geometry
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.json import json_bytes
from homeassistant.setup import async_setup_component
from tests.house import Door, add, add_panel, art, look_of
from tests.rig import BLUE, GREEN, RED, WHITE, error_in, refused, suggested

from .words import check_form

PLAYING = [{"condition": "state", "entity_id": "media_player.a", "state": "playing"}]


def names(rig, select="select.desk_page"):
    return rig.attribute("options", select)[1:]


async def test_the_form_matches_its_words(words):
    sections = page_sections(Geometry(8, 8, 3), {}, ["default"], {"id": "Left"})
    present = {"duration": 10, "position": 1, "enhance": True}
    for step in words["config_subentries"]["page"]["step"].values():
        check_form(words, step, SectionedForm(sections, present).schema())


async def test_one_field_makes_a_page_and_names_it(wide, put):
    await put("sensor.a", "7", friendly_name="Outside")
    for answers in (
        {"source": "sensor.a"},
        {"effect": "clock"},
        {"text": "Hi"},
        {"text": "Hi"},
        {"text": "{{ states('sensor.a') | int * 2 }}"},
        {"text": "Bins: {{ now().day }}"},
        {"text": "Dinner is ready,\nso come down and wash your hands"},
        {"effect": "off", "color": "orange"},
        {"icon": "mdi:water-boiler"},
        {"source": "sensor.a", "label": "Out"},
        {"value": 30},
        {"columns": [{"source": "sensor.a"}, {"effect": "fire"}]},
    ):
        assert (await wide.page(**answers))["type"] == "create_entry"
    assert names(wide) == [
        *("Outside", "Clock", "Hi", "Hi 2", "Outside 2", "Bins"),
        "Dinner is ready, so come down\N{HORIZONTAL ELLIPSIS}",
        *("Orange", "Water boiler", "Out", "Bar", "Outside, Fire"),
    ]


async def test_only_a_name_that_was_given_is_filled_in_again(strip):
    await strip.page(effect="fire")
    await strip.page(effect="fire", name="Hearth")
    for title, start in ("Fire", None), ("Hearth", "Hearth"):
        assert suggested(await strip.open_subentry("page", title))["name"] == start


async def rename_in_its_row(rig, name, title):
    (page,) = (one for one in rig.entry.subentries.values() if one.title == name)
    rig.hass.config_entries.async_update_subentry(rig.entry, page, title=title)
    await rig.bench.settle()


async def test_a_pinned_page_stays_pinned_under_a_new_name(strip):
    for name, color in ("A", RED), ("B", BLUE):
        await strip.page(name=name, effect="off", color=color, duration=1)
    await strip.on(effect="pages")
    await strip.set("select.page", "B")
    await strip.page("B", name="C", effect="off", color=BLUE)
    await rename_in_its_row(strip, "C", "D")
    await strip.advance(2, step=0.5)
    assert (strip.value("select.page"), strip.pixels[0]) == ("D", BLUE)
    await strip.restart()
    assert strip.value("select.page") == "D"


async def test_a_row_cannot_give_a_page_a_name_that_is_taken(strip):
    for name in "AB":
        await strip.page(name=name, effect="off")
    await strip.call("set_page", page="C", effect="off")
    name = "A"
    for title, kept in (
        ("B", "B 2"),
        ("C", "C 2"),
        ("rotate", "rotate 2"),
        (" ", "rotate 2"),
        ("x" * 99, "x" * 57),
    ):
        await rename_in_its_row(strip, name, title)
        assert names(strip) == [kept, "B", "C"]
        name = kept


async def test_pages_are_ordered_changed_and_removed(strip):
    await strip.call("set_page", page="D", effect="off")
    for name, color in ("A", RED), ("B", "lime"):
        await strip.page(name=name, effect="off", color=color)
    await strip.page(name="C", effect="off", color="blue", position=1)
    assert names(strip) == [*"CABD"]
    await strip.page("B", name="B", effect="off", color="lime", position=2)
    await strip.page(
        "C", name="E", effect="off", color="blue", position=9, duration=1.5
    )
    assert names(strip) == [*"BADE"]
    await strip.on(effect="pages")
    seen = []
    for seconds in 1, 10, 10, 10:
        await strip.advance(seconds, step=0.5)
        seen.append(strip.pixels[0])
    assert seen == [GREEN, RED, WHITE, BLUE]

    await strip.set("select.page", "A")
    await strip.remove_subentry("A")
    assert names(strip) == [*"BDE"]
    await strip.page(name="A", effect="off")
    assert strip.value("select.page") == "rotate"
    for action, fields in ("set_page", {"effect": "off"}), ("remove_page", {}):
        with refused("page_from_ui"):
            await strip.call(action, page="B", **fields)


async def test_a_template_stays_up_to_date_and_hides_when_empty(wide, put):
    await put("sensor.price", "1.50")
    await wide.page(text="{{ states('sensor.price').replace('free', '') }}")
    await wide.page(text="Hi", duration=99)
    await wide.on(effect="pages")
    assert wide.pixels == await look_of(wide, "1.50\u200b")
    for state, text in ("2.50", "2.50"), ("free", "Hi"):
        await put("sensor.price", state)
        assert wide.pixels == await look_of(wide, text)


async def test_a_template_that_fails_shows_dashes(wide):
    await wide.page(text="{{ states('sensor.none') | float }}")
    await wide.on(effect="pages")
    assert wide.pixels == await look_of(wide, "--")


async def test_a_page_shows_only_while_its_condition_holds(strip, put):
    await strip.page(effect="off", color="red", duration=2)
    await strip.page(effect="off", color="blue", duration=9, condition=PLAYING)
    assert json_bytes(strip.entry.as_dict())
    await strip.on(effect="pages")
    await strip.advance(5, step=1)
    assert strip.pixels[0] == RED
    await put("media_player.a", "playing")
    await strip.advance(2, step=0.5)
    assert strip.pixels[0] == BLUE
    await put("media_player.a", "paused")
    assert strip.pixels[0] == RED


async def test_a_condition_of_time_is_looked_at_each_turn(strip):
    later = [{"condition": "time", "after": "04:34:20"}]
    await strip.page(effect="off", color="blue", condition=later)
    await strip.on(effect="pages")
    await strip.advance(9, step=1)
    assert strip.pixels[0] == WHITE
    await strip.advance(2, step=0.5)
    assert strip.pixels[0] == BLUE


async def test_a_renamed_source_is_followed_and_shown_in_the_form(strip, hass, put):
    registry = er.async_get(hass)
    registry.async_get_or_create("sensor", "sensor", "a", suggested_object_id="a")
    await strip.page(name="A", source="sensor.a", color="red")
    registry.async_update_entity("sensor.a", new_entity_id="sensor.b")
    await put("sensor.b", "100")
    await strip.restart()
    await strip.on(effect="pages")
    assert strip.pixels == [RED] * 10
    assert suggested(await strip.open_subentry("page", "A"))["source"] == "sensor.b"


async def test_pictures(bench, hass, www, caplog):
    hass.config.media_dirs = {"local": str(www)}
    assert await async_setup_component(hass, "media_source", {})
    square, door = await add_panel(bench, 8, 8), await add(hass, "camera", Door())
    door.picture = art(GREEN)
    for name, color in ("a", RED), ("b", BLUE):
        Image.new("RGB", (8, 8), tuple(color)).save(www / f"{name}.png")
    await square.page(path="www/a.png")
    for media in "media_source/local/b.png", "camera/camera.door":
        chosen = {"media_content_id": f"media-source://{media}"}
        await square.page(media=chosen | {"media_content_type": "image/png"})
    await square.on(effect="pages")
    for name, color in ("a", RED), ("b", BLUE), ("Door", GREEN):
        await square.set("select.page", name)
        await square.advance(1, step=0.5)
        assert square.pixels == [color] * 64

    (www / "a.png").unlink()
    await square.reload()
    assert names(square) == ["b", "Door"]
    assert "The page a of Desk is left out" in caplog.text


async def test_a_page_may_belong_to_a_segment(strip):
    await strip.segment("Left", start=0, length=2)
    (segment,) = strip.entry.subentries
    await strip.page(name="A", effect="off", segment=segment)
    assert (names(strip), names(strip, "select.desk_left_page")) == ([], ["A"])
    await strip.remove_subentry("Left")
    await strip.page("A", name="A", effect="off")
    assert names(strip) == ["A"]


@pytest.mark.usefixtures("www")
async def test_bad_answers_are_explained(wide, put, words):
    await put("sensor.word", "high")
    await wide.page(name="A", text="A")
    await wide.call("set_page", page="B", text="B")
    for answers, error in [
        ({}, "page_needs_one"),
        ({"text": "A", "effect": "clock"}, "page_needs_one"),
        ({"text": "A", "name": "A"}, "page_name_taken"),
        ({"text": "A", "name": "B"}, "page_name_taken"),
        ({"text": "A", "name": "x" * 61}, "bad_name"),
        ({"text": "{{ 1"}, "bad_template"),
        ({"text": "A", "condition": [{"condition": "state"}]}, "bad_condition"),
        ({"text": "A", "color": "bright"}, "bad_color"),
        ({"text": "A", "font": "www/none.bdf"}, "file_not_found"),
        ({"effect": "plasma", "colors": ["red"]}, "bad_colors"),
        ({"source": "sensor.word", "style": "gauge"}, "style_unsuitable"),
        ({"path": "secrets.yaml"}, "path_not_allowed"),
    ]:
        assert error_in(await wide.page(**answers)) == error
        assert error in words["config_subentries"]["page"]["error"]
    for number in range(30):
        await wide.call("set_page", page=number, text="A")
    assert error_in(await wide.page(text="C")) == "too_many_pages"
    assert len(wide.entry.subentries) == 1
