"""The translations match the code, one another, and hassfest's rules."""

import ast
import json
import re
from string import Formatter

import pytest

from custom_components.led_drivers.actions import ACTIONS, PLAIN_ACTIONS
from custom_components.led_drivers.actions.action import schema_of
from custom_components.led_drivers.actions.palettes import PALETTE_ACTIONS
from custom_components.led_drivers.lib.chips import CHIPS
from custom_components.led_drivers.lib.effects.palettes import PALETTES
from homeassistant.helpers import (
    config_validation as cv,
    entity_registry as er,
    selector,
)
from homeassistant.util.yaml import load_yaml
from scripts.generate import generated

from .inputs import fill_form
from .rig import INTEGRATION

ERRORS = {"InputError", "DeviceError", "TransferError", "HostSetupError"}
SERVICES = load_yaml(INTEGRATION / "services.yaml")
ICONS = json.loads((INTEGRATION / "icons.json").read_text())
SCHEMAS = {name: each.schema for name, each in (ACTIONS | PLAIN_ACTIONS).items()} | {
    name: schema_of(fields) for name, (_, fields) in PALETTE_ACTIONS.items()
}
LANGUAGES = {
    file.stem: json.loads(file.read_text())
    for file in sorted(INTEGRATION.glob("translations/*.json"))
}


def flat(tree, path=()):
    if not isinstance(tree, dict):
        return {path: tree}
    return {
        at: leaf for key in tree for at, leaf in flat(tree[key], (*path, key)).items()
    }


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def messages(words):
    """Return every text of each error key: forms and actions each need their own."""
    texts = {key: [entry["message"]] for key, entry in words["exceptions"].items()}
    flows = words["config"], words["options"], *words["config_subentries"].values()
    for key, text in (item for flow in flows for item in flow["error"].items()):
        texts.setdefault(key, []).append(text)
    for key, issue in words["issues"].items():
        texts.setdefault(key, []).append(issue["description"])
    return texts


def source_nodes():
    for file in INTEGRATION.rglob("*.py"):
        yield from ast.walk(ast.parse(file.read_text()))


def fields_of(action):
    fields = SERVICES[action]["fields"]
    sections = {
        name: field["fields"] for name, field in fields.items() if "fields" in field
    }
    inner = {
        name: field for section in sections.values() for name, field in section.items()
    }
    return {name: fields[name] for name in fields.keys() - sections} | inner, sections


def test_generated_files_are_up_to_date():
    stale = [
        file.name for file, text in generated().items() if file.read_text() != text
    ]
    assert not stale, "Run scripts/generate"


def test_chinese_has_the_same_keys_and_placeholders():
    english, chinese = flat(LANGUAGES["en"]), flat(LANGUAGES["zh-Hans"])
    assert english.keys() == chinese.keys()
    for path, text in english.items():
        assert placeholders(text) == placeholders(chinese[path]), path
        assert len(text) < 12 or re.search("[\u4e00-\u9fff]", chinese[path]), path


@pytest.mark.parametrize("language", LANGUAGES)
def test_hassfest_rules_for_texts(language):
    for path, text in flat(LANGUAGES[language]).items():
        assert all(re.fullmatch(r"[a-z0-9]+([_-][a-z0-9]+)*", key) for key in path), (
            path
        )
        assert cv.string_with_no_html(text) == text.strip() != "", path
        assert not re.search(r"\[%|://|www\.|'\{\w+\}'", text), path
        assert all(name.isidentifier() for name in placeholders(text)), path


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_error_reads_the_same_everywhere(language):
    for key, texts in messages(LANGUAGES[language]).items():
        assert len(set(texts)) == 1, key


def test_errors_match_the_code(words):
    texts, literals = messages(words), set()
    for node in source_nodes():
        match node:
            case ast.Constant(value=str(literal)):
                literals.add(literal)
            case ast.Call(func=ast.Name(id=name), args=[ast.Constant(value=key)]) if (
                name in ERRORS
            ):
                # Actions add the name of the light.
                given = {"light", *(keyword.arg for keyword in node.keywords)}
                assert placeholders(texts[key][0]) <= given, key
    assert texts.keys() <= literals


@pytest.mark.usefixtures("network")
async def test_entities_match_the_code(bench, hass, words):
    for chip in CHIPS:
        await bench.add(chip, name=chip)
    options = {"matrix_width": 8, "ambient_sensor": "sun.sun"}
    panel = await bench.add("c7600", options, pixel_count=64)
    await fill_form(panel)
    await panel.call("set_indicator", indicator="Power", leds=0)
    await bench.settle()
    # It is reported, and cannot be chosen.
    named, effects = set(), {"realtime"}
    for entity in er.async_get(hass).entities.values():
        attributes = hass.states.get(entity.entity_id).attributes
        effects.update(attributes.get("effect_list", ()))
        key = entity.translation_key
        has_icon = key in ICONS["entity"].get(entity.domain, ())
        assert has_icon or "device_class" in attributes or entity.domain == "image"
        if key and entity.domain != "notify":
            named.add((entity.domain, key))
        if entity.domain == "select":
            # Custom colours are offered once there are some.
            assert words["entity"]["select"][key]["state"].keys() - {"custom"} == {
                *attributes["options"]
            }
    assert named == {path[:2] for path in flat(words["entity"])}
    for texts in words, ICONS:
        assert (
            texts["entity"]["light"]["leds"]["state_attributes"]["effect"][
                "state"
            ].keys()
            == effects
        )


@pytest.mark.parametrize("action", SCHEMAS)
def test_actions_match_the_code(words, action):
    assert (
        SERVICES.keys()
        == words["services"].keys()
        == ICONS["services"].keys()
        == SCHEMAS.keys()
    )
    (fields, sections), texts = fields_of(action), words["services"][action]
    assert fields.keys() == texts["fields"].keys() == set(map(str, SCHEMAS[action]))
    assert sections.keys() == texts.get("sections", {}).keys()
    assert sections.keys() == ICONS["services"][action].get("sections", {}).keys()
    for name, field in fields.items():
        assert texts["fields"][name].keys() == {"name", "description"}
        assert "example" in field
        selector.validate_selector(field["selector"])
        if choice := field["selector"].get("select"):
            assert words["selector"][choice["translation_key"]]["options"].keys() == {
                *choice["options"]
            }


def test_actions_offer_every_palette():
    choice = fields_of("show_effect")[0]["palette"]["selector"]["select"]
    assert choice["options"] == ["default", *sorted(PALETTES)]
