"""Files with large values open whole as they were first stored."""

import json

from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.disk import issues

from .test_storage import STORED


async def looks_of(rig, code):
    """Return two notifications, the picture, an earlier picture, and a page."""
    looks = []
    for action, entity, fields in (
        ("dismiss", None, {}),
        ("dismiss", None, {}),
        ("text.set_value", "text.desk_content_code", {"value": code}),
        ("light.turn_on", None, {"effect": "pages"}),
    ):
        looks.append(rig.shown.tobytes().hex())
        await rig.call(action, entity, **fields)
        await rig.advance(1)
    return [*looks, rig.shown.tobytes().hex()]


async def test_the_stored_sample_opens_whole(bench, hass, disk):
    sample = json.loads((STORED / "large" / "v2.json").read_text())
    disk.plant(sample["files"])
    entry = MockConfigEntry(domain="led_drivers", **sample["entry"])
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    rig = bench.watch(entry)
    assert (rig.value("text.text"), issues(hass)) == ("灯" * 200, [])
    assert await looks_of(rig, sample["code"]) == sample["shown"]
