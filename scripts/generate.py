"""Writes the files that follow from the fields' declarations.

A field's words stand once for each language, in `translations/fields/`: under its key,
or under `<action>.<key>` or `page_form.<key>` where it means something else there.
"""

from collections.abc import Mapping, Sequence
import json
from pathlib import Path
from typing import Any

import yaml

from custom_components.led_drivers.actions import ACTIONS, PLAIN_ACTIONS
from custom_components.led_drivers.actions.descriptions import TARGET, described
from custom_components.led_drivers.actions.palettes import PALETTE_ACTIONS
from custom_components.led_drivers.const import DOMAIN
from custom_components.led_drivers.content.field import Field
from custom_components.led_drivers.flows.page_fields import page_sections
from custom_components.led_drivers.lib.base.geometry import Geometry

from .reference import actions_page, forms_page, limits_page

ROOT = Path(__file__).parents[1]
INTEGRATION = ROOT / "custom_components" / DOMAIN
REFERENCE = ROOT / "docs" / "reference"
# Each action's open fields, and its closed sections.
LAYOUTS: dict[str, tuple[Sequence[Field], Mapping[str, Sequence[Field]]]] = {
    **{name: (action.fields, action.sections) for name, action in ACTIONS.items()},
    **{name: (each.fields, each.sections) for name, each in PLAIN_ACTIONS.items()},
    **{name: (fields, {}) for name, (_, fields) in PALETTE_ACTIONS.items()},
}


def fields_of(action: str) -> list[Field]:
    """Return all of an action's fields."""
    fields, sections = LAYOUTS[action]
    return [*fields, *(field for section in sections.values() for field in section)]


def _services() -> str:
    services = {
        name: ({} if name in PALETTE_ACTIONS else {"target": TARGET})
        | {"fields": described(fields, sections)}
        for name, (fields, sections) in LAYOUTS.items()
    }
    text = yaml.safe_dump(
        services, sort_keys=False, allow_unicode=True, default_flow_style=None
    )
    return f"# Written by scripts/generate. Change the fields in the source.\n{text}"


def _translation(file: Path) -> str:
    tree = json.loads(file.read_text())
    words = json.loads((file.parent / "fields" / file.name).read_text())

    def say(part: str, place: str, key: str) -> Any:
        return words[part].get(f"{place}.{key}") or words[part][key]

    for name, (_, sections) in LAYOUTS.items():
        texts = tree["services"][name]
        texts["fields"] = {f.key: say("fields", name, f.key) for f in fields_of(name)}
        if sections:
            texts["sections"] = {
                key: {"name": say("sections", name, key)} for key in sections
            }
    form = {
        name: {"name": say("sections", "page_form", name)}
        | {
            to: {key: say("fields", "page_form", key)[part] for key in fields}
            for to, part in (("data", "name"), ("data_description", "description"))
        }
        for name, fields in page_sections(Geometry(8, 8, 3), {}, [], {}).items()
    }
    for step in tree["config_subentries"]["page"]["step"].values():
        step["sections"] = form
    return json.dumps(tree, indent=2, ensure_ascii=False) + "\n"


def generated() -> dict[Path, str]:
    """Return what each file should hold."""
    files = sorted(INTEGRATION.glob("translations/*.json"))
    translations = {file: _translation(file) for file in files}
    english = json.loads(translations[INTEGRATION / "translations" / "en.json"])
    fields = {name: fields_of(name) for name in LAYOUTS}
    return translations | {
        INTEGRATION / "services.yaml": _services(),
        REFERENCE / "actions.md": actions_page(fields, english),
        REFERENCE / "forms.md": forms_page(fields["set_page"], english),
        REFERENCE / "limits.md": limits_page(),
    }


if __name__ == "__main__":
    for path, content in generated().items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content)
