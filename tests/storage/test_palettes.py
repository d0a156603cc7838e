"""Palettes open whole as a release stored them."""

import json

from custom_components.led_drivers.const import DOMAIN
from tests.rig import BLUE, RED

from .test_storage import STORED

SAMPLE = json.loads((STORED / "palettes" / "v1.json").read_text())


async def test_what_a_release_stored_opens_whole(bench, disk):
    disk.plant({SAMPLE["file"]["key"]: SAMPLE["file"]})
    strip = await bench.add("c7600")
    assert strip.attribute("options", "select.desk_palette")[1:4] == [*SAMPLE["shown"]]
    for name, shown in SAMPLE["shown"].items():
        await strip.show("show_effect", effect="fixed_gradient", palette=name)
        assert strip.shown.tobytes().hex() == shown


async def test_names_in_another_unicode_form_are_one_but_stored_twins_stay(
    bench, hass, disk
):
    wide = "Team\N{FULLWIDTH DIGIT ONE}"
    twins = {"Team1": [RED, RED], wide: [BLUE, BLUE]}
    disk.plant({SAMPLE["file"]["key"]: SAMPLE["file"] | {"data": {"palettes": twins}}})
    strip = await bench.add("c7600")
    for name, color in ("Café 2", RED), ("CAFE\u0301 \N{FULLWIDTH DIGIT TWO}", BLUE):
        palette = {"name": name, "colors": [color, color]}
        await hass.services.async_call(DOMAIN, "save_palette", palette, blocking=True)
    await bench.settle()
    options = strip.attribute("options", "select.desk_palette")
    assert options[1:4] == ["Café 2", "Team1", wide]
    for name, color in ("team1", RED), (wide, BLUE), ("cafe\u03012", BLUE):
        await strip.show("show_effect", effect="fixed_gradient", palette=name)
        assert strip.shown[0].tolist() == list(color)
