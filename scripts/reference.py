"""The manual's pages of actions, forms and limits, from what the code declares."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
import re
from types import SimpleNamespace
from typing import Any

import voluptuous as vol

from custom_components.led_drivers.actions.notification import LONGEST_ID
from custom_components.led_drivers.const import DOMAIN
from custom_components.led_drivers.content.field import Field
from custom_components.led_drivers.content.plain_data import MAX_PLAIN_VALUES
from custom_components.led_drivers.content.values import LONGEST_NAME
from custom_components.led_drivers.dashboard.upload import MOST_UPLOADS
from custom_components.led_drivers.flows import sections
from custom_components.led_drivers.flows.canvas import MAX_MEMBERS, canvas_schema
from custom_components.led_drivers.flows.device import device_schema
from custom_components.led_drivers.flows.device_list import TYPED, DeviceList
from custom_components.led_drivers.flows.option_fields import option_sections
from custom_components.led_drivers.flows.page_fields import page_sections
from custom_components.led_drivers.flows.places import places_for
from custom_components.led_drivers.flows.realtime import MAX_SENDERS, realtime_schema
from custom_components.led_drivers.flows.segment import MAX_SEGMENTS, segment_schema
from custom_components.led_drivers.indicators.board import MAX_INDICATORS
from custom_components.led_drivers.kinds.screen.given import MAX_VALUES
from custom_components.led_drivers.kinds.text import MOST_TEXT_COLORS
from custom_components.led_drivers.lib.base.geometry import Geometry
from custom_components.led_drivers.lib.chips import CHIPS
from custom_components.led_drivers.lib.chips.base import Chip
from custom_components.led_drivers.lib.content import charts, picture, pixel_art, text
from custom_components.led_drivers.lib.content.readings.label_ink import (
    MAX_LABEL_LENGTH,
)
from custom_components.led_drivers.lib.content.rules import written
from custom_components.led_drivers.lib.content.screens.parts import MAX_DEPTH, MAX_PARTS
from custom_components.led_drivers.lib.fonts import font_file
from custom_components.led_drivers.lib.parse import wled_palettes
from custom_components.led_drivers.lib.pictures import decoder_process, limits, svg
from custom_components.led_drivers.lib.render import led_map, leds, overlay, state
from custom_components.led_drivers.pages.fields import MAX_PAGES
from custom_components.led_drivers.runtime.ambient import AMBIENT_DEFAULTS
from custom_components.led_drivers.runtime.config import DEFAULTS
from custom_components.led_drivers.storage import archive
from custom_components.led_drivers.storage.palettes import MAX_PALETTES

# A part of the English translation.
type Words = Mapping[str, Any]

_NOTE = "<!-- Written by scripts/generate. Change the source, not this page. -->"
_ACTIONS_INTRODUCTION = """\
All but those for palettes take lights as their target.
[Targets and values](calling-actions.md) has what they share."""
_FORMS_INTRODUCTION = """\
These are under **Settings → Devices & services → LED Drivers**. **Reconfigure** in a
device's menu opens its first form again. A default is what the form starts with."""
_LIMITS_INTRODUCTION = """\
What passes a limit is refused with an error that names it, and nothing changes.
[Actions](actions.md) and [Forms](forms.md) have the range of each field, and
[Host](host.md#long-strips) the length of a strip."""
_COLUMNS = ("Field", "Name", "Takes", "Default", "Meaning")
_PANEL = Geometry(8, 8, 3)
_STRIP = Geometry(8, 1, 3)
# A longer list, or an empty one, is left to the field's description.
_MOST_OPTIONS = 10
_TAKES = {
    "boolean": "`true`, `false`",
    "color_rgb": "a colour",
    "condition": "conditions",
    "entity": "an entity",
    "icon": "an icon",
    "media": "a media item",
    "object": "a list",
    "select": "a choice",
    "state": "a choice",
    "text": "text",
}


def _page(title: str, *parts: str) -> str:
    return "\n\n".join((f"# {title}", _NOTE, *parts)) + "\n"


def _table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = columns, ["---"] * len(columns), *rows
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _number(value: float) -> str:
    return f"{value:,.10g}"


def _value(value: object) -> str:
    if isinstance(value, bool):
        return f"`{value}`".lower()
    if isinstance(value, int | float):
        return _number(value)
    return f"`{value}`" if value and isinstance(value, str) else ""


def _takes(kind: str, config: Mapping[str, Any]) -> str:
    if kind == "number":
        if "min" not in config:
            return "a number"
        unit = config.get("unit_of_measurement", "")
        return f"{_number(config['min'])} to {_number(config['max'])} {unit}".strip()
    if config.get("multiple"):
        return "a list"
    keys = [option for option in config.get("options", ()) if isinstance(option, str)]
    if 0 < len(keys) <= _MOST_OPTIONS:
        other = ["text"] if config.get("custom_value") else []
        return ", ".join([*map(_value, keys), *other])
    return _TAKES[kind]


def _prose(words: str) -> str:
    """Keep the UI's examples, such as :bell: and ["#.#"], from being read as markup."""
    return re.sub(r":[a-z:-]+:|\[.*\]", r"`\g<0>`", words)


def _action_row(field: Field, words: Words) -> list[str]:
    ((kind, config),) = field.selector.items()
    return [
        f"`{field.key}`",
        words["name"],
        _takes(kind, config or {}),
        "required" if field.required else _value(field.default),
        _prose(words["description"]),
    ]


def actions_page(fields: Mapping[str, Iterable[Field]], words: Words) -> str:
    """Return the page of the actions, given each one's fields."""
    parts = [_ACTIONS_INTRODUCTION]
    for name in sorted(fields):
        texts = words["services"][name]
        rows = (_action_row(each, texts["fields"][each.key]) for each in fields[name])
        parts += f"## `{DOMAIN}.{name}`", texts["description"]
        if fields[name]:
            parts.append(_table(_COLUMNS, rows))
    return _page("Actions", *parts)


def _form_row(key: str, selector: Any, default: object, words: Words) -> list[str]:
    return [
        f"`{key}`",
        words["data"][key],
        _takes(selector.selector_type, selector.config),
        _value(default),
        _prose(words["data_description"][key]),
    ]


def _start(marker: vol.Marker) -> object:
    """Return what a form fills in at first."""
    default = getattr(marker, "default", None)
    if callable(default):
        return default()
    suggested: Any = marker.description or {}
    return suggested.get("suggested_value")


def _form(words: Words, *schemas: vol.Schema) -> str:
    """Return a table of the fields of one form, or of all its variants."""
    fields = {key: value for schema in schemas for key, value in schema.schema.items()}
    rows = (_form_row(str(key), fields[key], _start(key), words) for key in fields)
    return _table(_COLUMNS, rows)


def _sections(
    words: Words,
    variants: Mapping[str, Mapping[str, sections.Fields]],
    defaults: Mapping[str, object],
) -> Iterable[str]:
    """Yield a table for each section, given the form of each kind of device."""
    for name in dict.fromkeys(name for form in variants.values() for name in form):
        texts = words["sections"][name]
        fields = {variant: form.get(name, {}) for variant, form in variants.items()}
        # The kinds of device that have each row.
        having: dict[tuple[str, ...], list[str]] = {}
        for key in dict.fromkeys(chain(*fields.values())):
            for variant in (each for each in fields if key in fields[each]):
                selector = fields[variant][key].selector
                row = _form_row(key, selector, defaults.get(key), texts)
                having.setdefault(tuple(row), []).append(variant)
        yield f"### {texts['name']}"
        if all(len(some) == len(variants) for some in having.values()):
            yield _table(_COLUMNS, having)
        else:
            rows = ((*row, ", ".join(some)) for row, some in having.items())
            yield _table((*_COLUMNS, "On"), rows)


def any_device_list(chip: Chip) -> DeviceList:
    """Return a list with which a chip's form has all its fields."""
    wled = SimpleNamespace(entry_id="other", title="", data={"host": "wled.local"})
    entries = SimpleNamespace(async_entries=lambda *_, **__: [wled])
    home: Any = SimpleNamespace(config_entries=entries)
    places = places_for(home, chip)
    keys = "simulator", *(place.key for place in places), TYPED
    return DeviceList([{"value": key, "label": key} for key in keys], "", places)


def forms_page(page_fields: Iterable[Field], words: Words) -> str:
    """Return the page of the forms, given the fields of `set_page`."""
    steps = words["config"]["step"]
    added = {
        key: flow["step"]["user"] for key, flow in words["config_subentries"].items()
    }
    parts = [_FORMS_INTRODUCTION]
    for key, chip in CHIPS.items():
        schema = device_schema(chip, any_device_list(chip), is_new=True)
        parts += f"## {steps[key]['title']}", _form(steps[key], schema)
    effects = words["entity"]["light"]["leds"]["state_attributes"]["effect"]["state"]
    chips = {chip.model: chip for chip in CHIPS.values()} | {"canvas": None}
    options = {
        name: option_sections(chip, _PANEL, effects, is_spi=True)
        for name, chip in chips.items()
    }
    page = {"": page_sections(_PANEL, {}, [], {})}
    return _page(
        "Forms",
        *parts,
        "## Canvas",
        _form(steps["canvas"], canvas_schema([])),
        "## Options",
        "Choose **Configure** on a device. It shows only the fields that apply.",
        *_sections(
            words["options"]["step"]["init"], options, {**DEFAULTS, **AMBIENT_DEFAULTS}
        ),
        "## Segment",
        "A matrix asks for a rectangle, and anything else for a start and a length.",
        _form(added["segment"], segment_schema(_STRIP), segment_schema(_PANEL)),
        "## Realtime input",
        _form(added["realtime"], realtime_schema({"": ""})),
        "## Page",
        *_sections(added["page"], page, {f.key: f.default for f in page_fields}),
    )


def limits_page() -> str:
    """Return the page of the limits that are no field's range."""
    million = 1_000_000
    groups: dict[str, list[tuple[str, float, str]]] = {
        "Content": [
            ("Text", text.MAX_TEXT_LENGTH, "characters"),
            ("`text_colors`", MOST_TEXT_COLORS, "colours"),
            ("`pixels`", pixel_art.MAX_PIXEL_ITEMS, "items"),
            ("A graph", charts.MAX_GRAPH_VALUES, "values"),
            ("A screen", MAX_PARTS, "parts"),
            ("Its rows, columns and layers", MAX_DEPTH, "inside one another"),
            ("All its numbers, texts and pixels", MAX_VALUES, "values"),
            ("A `label`", MAX_LABEL_LENGTH, "characters"),
            ("`rules`", written.MAX_RULES, "rules"),
            ("A rule's `state`", written.MAX_STATES, "states"),
            ("A palette", state.MOST_COLORS, "colours"),
            ("A palette from WLED", wled_palettes.MOST_STOPS, "colours"),
            (
                "The name of a page, a palette or an indicator",
                LONGEST_NAME,
                "characters",
            ),
            ("`leds`", leds.MAX_LEDS_LENGTH, "characters"),
            ("A notification's `id`", LONGEST_ID, "characters"),
        ],
        "Files": [
            ("A picture file", picture.MAX_PICTURE_BYTES / million, "MB"),
            ("A picture", limits.MAX_PIXELS / million, "megapixels"),
            ("A WebP picture", limits.MAX_WEBP_PIXELS / million, "megapixels"),
            ("An ICO picture", limits.MAX_ICON_PIXELS / million, "megapixels"),
            ("A picture's side", limits.MAX_SIDE, "pixels"),
            ("An animation", limits.MAX_FRAMES, "frames"),
            ("All its frames", limits.MAX_ANIMATION_PIXELS / million, "megapixels"),
            ("An SVG file, also when unpacked", svg.MAX_SVG_BYTES / million, "MB"),
            ("The time to draw an SVG", decoder_process.MAX_SVG_SECONDS, "s"),
            ("The memory for that", decoder_process.MAX_SVG_MEMORY / million, "MB"),
            ("Uploads from the card", MOST_UPLOADS, "at once"),
            ("A font file, also unpacked", font_file.MAX_FONT_BYTES / million, "MB"),
            ("A bitmap font", font_file.MAX_BITMAP_SIZE, "pixels high"),
            ("An LED map's file", led_map.MAX_MAP_BYTES / million, "MB"),
        ],
        "Lights and devices": [
            ("A light's notifications, showing and waiting", overlay.MAX_QUEUE, ""),
            ("A light's pages", MAX_PAGES, ""),
            ("A page, with YAML's anchors written out", MAX_PLAIN_VALUES, "values"),
            ("A device's segments", MAX_SEGMENTS, ""),
            ("A device's indicators", MAX_INDICATORS, ""),
            ("A canvas's members", MAX_MEMBERS, ""),
            ("A canvas or an LED map, with its gaps", led_map.MAX_PLACES, "pixels"),
            ("A realtime input's senders", MAX_SENDERS, "addresses or networks"),
            ("Saved palettes", MAX_PALETTES, ""),
        ],
    }
    parts = [_LIMITS_INTRODUCTION]
    for title, group in groups.items():
        rows = ((what, f"{_number(n)} {unit}".strip()) for what, n, unit in group)
        parts += f"## {title}", _table(("What", "At most"), rows)
    return _page(
        "Limits",
        *parts,
        "## Kept for scenes",
        f"A device keeps the last {archive.MOST_ITEMS} each of the pictures, drawings,"
        " text styles and entities that were replaced. Of each kind it keeps no more"
        f" than {_number(archive.MOST_BYTES / million)} MB besides the newest. Content"
        " that a scene names is kept as well, for as long as that scene exists.",
    )
