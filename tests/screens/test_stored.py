"""A screen that an earlier release saved still is the screen that was given."""

import json

from custom_components.led_drivers.const import MAIN
from custom_components.led_drivers.kinds import KINDS
from tests.house import add_panel
from tests.rig import ROOT

from .samples import add_house

SAMPLE = json.loads((ROOT / "tests/stored/screens/v3.json").read_text())


async def test_the_sample_opens_whole(bench, hass):
    await add_house(bench)
    wall = await add_panel(bench, 64, 32)
    await wall.show("show", **SAMPLE["given"])
    shown = wall.entry.runtime_data.lights[MAIN].state.contents["screen"]
    assert KINDS.restore(hass, SAMPLE["saved"]).content == shown
