"""The manual's examples run, its links lead somewhere, and it misses no name."""

import json
import re

from PIL import Image
import pytest

from custom_components.led_drivers.lib.chips import CHIPS
from custom_components.led_drivers.lib.chips.pixel_types import PIXEL_TYPES
from homeassistant.core import Context
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.script import Script
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import parse_yaml

from .canvas_rig import join, panels
from .entity_view.coming import records
from .house import add_panel
from .rig import INTEGRATION, ROOT

README = ROOT / "README.md"
REFERENCE = ROOT / "docs/reference"
PAGES = {page: page.read_text() for page in [README, *ROOT.glob("docs/**/*.md")]}
# Controls that guides name, and that are not this integration's.
OF_OTHERS = {
    *("Add card", "Add integration", "By card", "Configuration", "Import blueprint"),
    *("Identify", "Perform action", "Submit", "Keep Channel Numbers"),
}


def name_of(page):
    return f"{page.parent.name}-{page.stem}" if page != README else page.stem


EXAMPLES = [
    pytest.param(block, id=f"{name_of(page)}-{number}")
    for page, text in sorted(PAGES.items())
    for number, block in enumerate(re.findall(r"```yaml\n(.*?)```", text, re.DOTALL))
    # tests/live puts the card's example on a dashboard.
    if not block.startswith("type: custom:")
]


def anchors(text):
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", name).lower().replace(" ", "-") for name in headings}


def links(page):
    """Yield the file and the anchor of each link."""
    for link in re.findall(r'(?:\]\(|src=")([^)"]+)', PAGES[page]):
        name, _, anchor = link.partition("#")
        yield (page.parent / name).resolve() if name else page, anchor


async def add_lights(bench, example):
    """Add Desk and Shelf, and any device that a guide has its reader add."""
    rigs = [await bench.add("wb9900m"), await bench.add("c7600", name="Shelf")]
    if "light.bedside" in example:
        rigs.append(await bench.add("c8620", name="Bedside"))
    if "light.stairs" in example:
        rigs.append(await bench.add("c7600", name="Stairs", pixel_type="ws2812b"))
    if "light.kitchen" in example:
        rigs.append(await add_panel(bench, 32, 16, "Kitchen"))
    frames = {rig.light: rig.record() for rig in rigs}
    if "light.sign" in example:
        sign = await join(bench, await panels(bench, 4))
        frames[sign.light] = sign.members[-1].record()
    return frames


@pytest.mark.parametrize("example", EXAMPLES)
async def test_example_lights_a_chip(bench, hass, www, example):
    frames = await add_lights(bench, example)
    assert await async_setup_component(hass, "scene", {})
    await bench.settle()
    for sensor in "outside", "inside", "car":
        hass.states.async_set(f"sensor.{sensor}", "21.4")
    hass.states.async_set("sensor.electricity_price", "1", {"prices": records([1, 2])})
    Image.linear_gradient("L").save(www / "logo.png")
    steps = cv.SCRIPT_SCHEMA(parse_yaml(example))
    await Script(hass, steps, "Example", "test").async_run(context=Context())
    lit = {light for light in frames if any(frame.any() for frame in frames[light])}
    assert lit
    assert lit == {*re.findall(r"light\.(?!turn_)\w+", example)}


@pytest.mark.parametrize("page", sorted(PAGES), ids=name_of)
def test_links(page):
    for target, anchor in links(page):
        assert target.exists(), target
        assert not anchor or anchor in anchors(PAGES[target]), (target, anchor)


def test_the_readme_leads_to_every_page():
    assert PAGES.keys() - {target for target, _ in links(README)} == {README}


@pytest.mark.parametrize("chip", sorted({*CHIPS, *PIXEL_TYPES}))
def test_each_chip_has_one_first_hour(chip):
    model = chip.upper().removesuffix("_RGBW")
    (row,) = re.findall(rf"(?m)^\|.*\*\*{model}\*\*.*", PAGES[README])
    (guide,) = re.findall(r"docs/guides/first-hour-\w+\.md", row)
    assert model in PAGES[ROOT / guide].partition("\n")[0]


def test_guides_name_controls_as_the_ui_does(words):
    card = (INTEGRATION / "frontend/shared/translations.js").read_text()
    card += (INTEGRATION / "frontend/pages/words.js").read_text()
    ours = json.dumps(words, ensure_ascii=False) + card
    guides = " ".join(PAGES[page] for page in ROOT.glob("docs/guides/*.md"))
    named = re.findall(r"(?i:press|under|raise|lower|untick)\s\*\*([^*→]+)\*\*", guides)
    assert {name for name in named if f': "{name}"' not in ours} == OF_OTHERS


async def test_every_entity_is_described(bench, hass):
    for chip in "wb9900m", "c8620", "c7600":
        rig = await bench.add(chip)
        for entity_id in er.async_get(hass).entities:
            assert f"`{entity_id}`" in PAGES[REFERENCE / "entities.md"]
        await hass.config_entries.async_remove(rig.entry.entry_id)


def test_every_field_is_described(words):
    flows = {"config": words["config"], "options": words["options"]}
    for name, flow in (flows | words["config_subentries"]).items():
        page = PAGES[REFERENCE / ("layout.md" if name == "check" else "forms.md")]
        for step in flow["step"].values():
            for part in step, *step.get("sections", {}).values():
                for field in part.get("data", ()):
                    assert f"`{field}`" in page
    for action, texts in words["services"].items():
        _, rest = PAGES[REFERENCE / "actions.md"].split(f"## `led_drivers.{action}`")
        for field in texts["fields"]:
            assert f"| `{field}` |" in rest.partition("## ")[0]


def test_the_placeholder_address_stands_in_one_file():
    assert "github.com/OWNER" in (INTEGRATION / "manifest.json").read_text()
    assert not any("github.com" in text for text in PAGES.values())
