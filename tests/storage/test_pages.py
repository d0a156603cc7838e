"""Pages, bindings and palettes open whole as a release stored them."""

import json

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.house import OUTSIDE
from tests.rig import RED

from .test_storage import STORED

SAMPLE = json.loads((STORED / "pages" / "v1.json").read_text())


async def looks_of(rig):
    """Return what the chip shows first, with no notification, and on each page."""
    looks = {"first": rig.shown.tobytes().hex()}
    await rig.call("dismiss")
    looks["entity"] = rig.shown.tobytes().hex()
    for name in rig.attribute("options", "select.desk_page")[1:]:
        await rig.off()
        await rig.set("select.page", name)
        await rig.on(effect="pages")
        await rig.bench.settle()
        looks[name] = rig.shown.tobytes().hex()
    return looks


@pytest.mark.parametrize("is_saved_again", [False, True])
async def test_what_a_release_stored_opens_whole(
    bench, hass, disk, put, is_saved_again
):
    await put("sensor.outside", "7", **OUTSIDE)
    await put("sensor.other", "1")
    disk.plant(SAMPLE["files"])
    entry = MockConfigEntry(domain="led_drivers", **SAMPLE["entry"])
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    await bench.settle()
    rig = bench.watch(entry)
    if is_saved_again:
        await rig.set("select.page", rig.value("select.page"))
        await rig.set("select.power_on_behavior", "previous")
        await rig.restart()
        assert disk.files()[f"led_drivers.{entry.entry_id}.pages"]["version"] == 3
    assert {entity: rig.value(entity) for entity in SAMPLE["entities"]} == SAMPLE[
        "entities"
    ]
    looks = await looks_of(rig)
    # Entities are laid out anew since, so these two are held to the same, set afresh.
    source = {"source": "sensor.outside"}
    await rig.call("remove_page", page="Value")
    await rig.call("set_page", page="New", icon="none", decimals=1, color=RED, **source)
    await rig.show("show_entity", source="sensor.other")
    await rig.show("show_entity", icon="sun", color="cyan", **source)
    afresh = await looks_of(rig)
    assert looks == SAMPLE["shown"] | {
        "entity": afresh["entity"],
        "Value": afresh["New"],
    }
