"""The manual's examples run, its links lead somewhere, and it misses no name."""

import json
import re

from PIL import Image
import pytest

from custom_components.led_drivers.lib.chips import CHIPS
from custom_components.led_drivers.lib.chips.pixel_types import PIXEL_TYPES
from homeassistant.helpers import entity_registry as er

from .manual import (
    PAGES,
    README,
    RECIPES,
    add_entities,
    add_lights,
    examples_of,
    run,
)
from .rig import INTEGRATION, ROOT

REFERENCE = ROOT / "docs/reference"
# Controls that guides name, and that are not this integration's.
OF_OTHERS = {
    *("Add card", "Add integration", "By card", "Configuration", "Import blueprint"),
    *("Identify", "Perform action", "Submit", "Keep Channel Numbers", "Add condition"),
}


def name_of(page):
    return f"{page.parent.name}-{page.stem}" if page != README else page.stem


EXAMPLES = [
    pytest.param(block, id=f"{name_of(page)}-{number}")
    for page in sorted(PAGES)
    for number, block in enumerate(examples_of(page))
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


@pytest.mark.parametrize("example", EXAMPLES)
async def test_example_lights_its_chips(bench, hass, www, example):
    frames = [rig.record() for rig in (await add_lights(bench, example)).values()]
    await add_entities(hass)
    await bench.settle()
    Image.linear_gradient("L").save(www / "logo.png")
    await run(hass, example)
    assert frames
    for of_one_chip in frames:
        assert any(frame.any() for frame in of_one_chip)


@pytest.mark.parametrize("recipe", RECIPES, ids=name_of)
def test_a_recipe_is_short_and_needs_no_template(recipe):
    (example,) = examples_of(recipe)
    assert len(example.splitlines()) <= 20
    assert not re.search(r"\{\{|\{%|template", example)
    assert f"](../images/recipes/{recipe.stem}.png)" in PAGES[recipe]


@pytest.mark.parametrize("page", sorted(PAGES), ids=name_of)
def test_links(page):
    for target, anchor in links(page):
        assert target.exists(), target
        assert not anchor or anchor in anchors(PAGES[target]), (target, anchor)


def test_the_readme_leads_to_every_page():
    assert PAGES.keys() - {target for target, _ in links(README)} <= {README}


@pytest.mark.parametrize("chip", sorted({*CHIPS, *PIXEL_TYPES}))
def test_each_chip_has_one_first_hour(chip):
    model = chip.upper().removesuffix("_RGBW")
    (row,) = re.findall(rf"(?m)^\|.*\*\*{model}\*\*.*", PAGES[README])
    (guide,) = re.findall(r"docs/guides/first-hour-\w+\.md", row)
    assert model in PAGES[ROOT / guide].partition("\n")[0]


def test_guides_and_recipes_name_controls_as_the_ui_does(words):
    card = INTEGRATION / "frontend"
    files = [card / "shared/translations.js", *card.glob("*/words.js")]
    ours = json.dumps(words, ensure_ascii=False)
    ours += "".join(file.read_text() for file in files)
    steps = " ".join(PAGES[page] for page in [*ROOT.glob("docs/guides/*.md"), *RECIPES])
    before = "press|under|raise|lower|untick|layout"
    named = re.findall(rf"(?i:{before})\s+\*\*([^*→]+)\*\*", steps)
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
