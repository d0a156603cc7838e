"""Every kind of content can be shown, be a page and be a notification."""

import json
import re

from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from tests.house import OUTSIDE, add_panel, look_of
from tests.rig import GREEN, RED, refused
from tests.storage.test_storage import STORED

TEMPLATE = "{{ states('sensor.outside') }}!"
CONTENT = {
    "entity": {"source": "sensor.outside", "icon": "none", "font": "small"},
    "text": {"text": "Hi"},
    "text_with_icon": {"text": "Hi", "icon": "sun"},
    "template": {"template": TEMPLATE},
    "effect": {"effect": "off"},
    "clock": {"effect": "clock"},
    "picture": {"path": "www/dot.png"},
    "drawing": {"pixels": ["#.#", ".#."]},
    "graph": {"values": [1, 3, 2], "style": "line"},
    "bar": {"value": 3, "max": 8},
}


@pytest.fixture(autouse=True)
async def house(www, put):
    Image.linear_gradient("L").save(www / "dot.png")
    await put("sensor.outside", "7", **OUTSIDE)


async def settled(rig):
    await rig.advance(0.5)
    return rig.pixels


@pytest.mark.parametrize("content", CONTENT.values(), ids=CONTENT)
async def test_content_looks_the_same_everywhere_and_comes_back(bench, content):
    rig, content = await add_panel(bench), {**content, "color": GREEN}
    await rig.show("show", **content)
    wanted = await settled(rig)
    assert rig.peak
    code, effect = rig.value("text.content_code"), rig.attribute("effect")
    await rig.restart()
    assert await settled(rig) == wanted

    # A scene sets these three, after other content has shown under each effect key.
    for other in {"text": "No"}, {"source": rig.light}, {"value": 1}:
        await rig.show("show", **other)
    await rig.set("text.text", content.get("text", ""))
    await rig.set("text.content_code", code)
    await rig.on(effect=effect)
    assert await settled(rig) == wanted

    await rig.call("set_page", page="A", **content)
    await rig.on(effect="pages", rgb_color=RED)
    await rig.restart()
    assert await settled(rig) == wanted

    await rig.off()
    await rig.call("notify", hold=True, **content)
    # With nothing to say, a notification pulses.
    if content.get("effect") != "off":
        assert await settled(rig) == wanted
        await rig.restart()
        assert await settled(rig) == wanted


@pytest.mark.parametrize(
    "content",
    [
        {"text": "secret"},
        {"template": "{{ 'secret' }}"},
        {"source": "sensor.outside", "label": "secret"},
        {"columns": [{"text": "secret"}, {"effect": "off", "label": "secret"}]},
        {"values": [1, 31415], "label": "secret"},
        CONTENT["picture"],
        CONTENT["drawing"],
    ],
    ids=lambda content: next(iter(content)),
)
async def test_diagnostics_hold_no_words_and_no_pixels(wide, hass_client, content):
    await wide.show("show", **content)
    await wide.call("notify", hold=True, **content)
    # The last pixels are kept beneath a bar.
    await wide.show("show", value=1)
    report = await get_diagnostics_for_config_entry(wide.hass, hass_client, wide.entry)
    state = json.dumps(report["state"])
    # Packed pixels begin with zlib's header, which is "eJ" in Base64.
    assert not re.search('secret|31415[.,]|"eJ', state)
    assert '"kind": "progress"' in state


@pytest.mark.parametrize("action", ["show", "notify"])
@pytest.mark.parametrize("name", ["entity", "template"])
async def test_what_follows_the_house_is_followed(wide, put, disk, action, name):
    await wide.call(
        action, **CONTENT[name], **{"hold": True} if action == "notify" else {}
    )
    await wide.advance(2)
    first = wide.pixels
    disk.written.clear()
    await put("sensor.outside", "8", **OUTSIDE)
    await wide.advance(2)
    assert wide.pixels != first
    assert disk.written == []
    await put("sensor.outside", "7", **OUTSIDE)
    assert wide.pixels == first


async def test_a_waiting_notification_shows_the_value_of_its_turn(wide, put):
    await wide.call("notify", text="A", duration=3)
    await wide.call("notify", template=TEMPLATE, duration=3)
    await put("sensor.outside", "9", **OUTSIDE)
    await wide.advance(3)
    shown = wide.pixels
    await wide.advance(3)
    assert shown == await look_of(wide, "9!")


async def test_a_text_is_never_evaluated(wide):
    await wide.show("show", text="{{1}}", font="small")
    assert wide.value("text.text") == "{{1}}"


async def test_show_draws_on_a_dark_ground(matrix):
    await matrix.show("set_pixels", pixels=["##"])
    await matrix.show("show", pixels=["..#"])
    assert matrix.shown.sum() == 255


@pytest.mark.parametrize(
    ("action", "fields"),
    [
        ("show", {"template": TEMPLATE}),
        ("notify", {"template": TEMPLATE}),
        ("set_page", {"page": "A", "template": TEMPLATE}),
        ("set_page", {"page": "A", "text": "A", "condition": "{{ true }}"}),
        ("show", {"source": "sensor.outside"}),
        ("notify", {"source": "sensor.outside"}),
        ("set_page", {"page": "A", "source": "sensor.outside"}),
    ],
)
async def test_content_needs_the_permission_to_read_it(
    wide, hass_read_only_user, hass_admin_user, action, fields
):
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {wide.light: True}}})
    with pytest.raises(Unauthorized):
        await wide.call(
            action, context=Context(user_id=hass_read_only_user.id), **fields
        )
    assert (wide.peak, wide.attribute("options", "select.desk_page")) == (0, ["rotate"])
    await wide.call(action, context=Context(user_id=hass_admin_user.id), **fields)


@pytest.mark.parametrize(
    ("action", "fields", "error"),
    [
        ("show", {}, "page_needs_one"),
        ("show", {"text": "A", "value": 1}, "page_needs_one"),
        ("show", {"template": "{{ oops"}, "bad_template"),
        ("show", {"values": [1], "style": "gauge"}, "graph_style_unknown"),
        ("notify", {"effect": "pages"}, "effect_unsuitable"),
        ("notify", {"source": "sensor.outside", "text": "A"}, "drawing_not_alone"),
        ("notify", {"effect": "clock", "progress": 1}, "drawing_not_alone"),
        ("set_page", {"page": "A", "text": "A", "condition": "x"}, "bad_condition"),
    ],
)
async def test_bad_content_changes_nothing(wide, action, fields, error):
    with refused(error):
        await wide.call(action, **fields)
    assert (wide.peak, wide.state().state) == (0, "off")


async def all_looks(rig):
    """Return each notification, then each kept content, then each page."""
    looks = []
    for _ in range(6):
        looks.append(await settled(rig))
        await rig.call("dismiss")
    for effect in "text", "image", "drawing", "entity":
        await rig.on(effect=effect)
        looks.append(await settled(rig))
    for name in rig.attribute("options", f"select.{rig.slug}_page")[1:]:
        await rig.off()
        await rig.set("select.page", name)
        await rig.on(effect="pages")
        looks.append((name, await settled(rig)))
    return looks


@pytest.mark.parametrize(
    "file", sorted(STORED.glob("content/*.json")), ids=lambda file: file.stem
)
async def test_what_a_release_stored_shows_as_if_given_now(
    bench, hass, disk, caplog, file
):
    stored = json.loads(await hass.async_add_executor_job(file.read_text))
    disk.plant(stored["files"])
    entry = MockConfigEntry(domain="led_drivers", **stored["entry"])
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    old, new = bench.watch(entry), await add_panel(bench, name="New")
    for action, fields in stored["calls"]:
        await new.call(action, **fields)
    assert "damaged" not in caplog.text
    assert old.value("text.content_code") == stored["code"]
    assert await all_looks(old) == await all_looks(new)
