"""The fields of the form for a page, by section."""

from collections.abc import Mapping
from functools import partial
from typing import Any, Final, override

import voluptuous as vol

from homeassistant.const import CONF_CONDITION, CONF_NAME
from homeassistant.helpers import selector

from ..const import CONF_SEGMENT
from ..content.effect import EFFECT_NAME, PALETTE
from ..content.field import Field
from ..content.files import ATTR_MEDIA
from ..content.kind import Kind
from ..content.rules import LABEL, RULES
from ..content.values import COLOR
from ..kinds import KINDS
from ..kinds.entity import SOURCE
from ..kinds.picture import ENHANCE, PICTURE
from ..kinds.sections import SECTIONS
from ..kinds.text import ICON, TEXT, TEXT_STYLE, WORDS
from ..lib.base.geometry import Geometry
from ..pages.fields import MAX_PAGES
from ..storage.pages import DURATION
from . import sections
from .fields import NumberField, choice, labelled, number

CONF_POSITION: Final = "position"


class _ConditionSelector(selector.ConditionSelector):
    """Gives the conditions as they were written: checked ones cannot be stored."""

    @override
    def __call__(self, data: Any) -> Any:
        return vol.Schema(vol.Any(list, dict, str))(data)


class _ColorSelector(selector.TextSelector):
    """Takes red, green and blue as a list too, as the actions do."""

    @override
    def __call__(self, data: Any) -> Any:
        return ", ".join(map(str, data)) if isinstance(data, list) else str(data)


def page_sections(
    whole: Geometry,
    effects: Mapping[str, str],
    palettes: list[str],
    segments: Mapping[str, str],
) -> dict[str, sections.Fields]:
    """Return the form, given the names of the effects and segments by their keys."""
    own: dict[str, selector.Selector[Any]] = {
        # A colour picker cannot be emptied again.
        COLOR.key: _ColorSelector(),
        # Only the picker that also uploads has a button that clears it.
        ATTR_MEDIA: selector.MediaSelector(
            {"accept": ["image/*"], "image_upload": True}
        ),
        EFFECT_NAME.key: labelled(effects),
        WORDS.key: selector.TextSelector({"multiline": True}),
        PALETTE.key: choice(PALETTE.key, palettes),
    }

    def asked(
        *fields: Field, kind: Kind[Any] | None = None
    ) -> dict[str, sections.Field]:
        return {
            field.key: sections.Field(
                own.get(field.key) or _selector(field),
                applies=(kind is None or kind.suits(whole))
                and (whole.is_color or not field.needs_color),
                may_be_empty=field is not DURATION and field is not ENHANCE,
            )
            for field in fields
        }

    optional = partial(sections.Field, may_be_empty=True)
    return {
        "content": asked(SOURCE)
        | asked(WORDS, kind=TEXT)
        | asked(EFFECT_NAME)
        | {CONF_NAME: optional(selector.TextSelector())},
        "picture": asked(*SECTIONS["picture"], kind=PICTURE),
        "drawing": {
            field.key: asked(field, kind=_kind_with(field))[field.key]
            for field in SECTIONS["drawing"]
        },
        "screen": asked(*SECTIONS["screen"]),
        "turn": {
            **asked(DURATION),
            CONF_POSITION: sections.Field(number(1, MAX_PAGES)),
            CONF_SEGMENT: optional(labelled(segments), applies=bool(segments)),
            CONF_CONDITION: optional(_ConditionSelector()),
        },
        "entity": asked(*SECTIONS["entity"]),
        "label_and_rules": asked(LABEL, kind=TEXT) | asked(RULES),
        "look": asked(COLOR) | asked(ICON, *TEXT_STYLE, kind=TEXT),
        "motion": asked(*SECTIONS["motion"]),
    }


def _selector(field: Field) -> selector.Selector[Any]:
    """Return a field's selector, in a form that can be left empty."""
    ((name, config),) = field.selector.items()
    if mode := {"number": "box", "select": "dropdown"}.get(name):
        config = {**config, "mode": mode}
    if name == "number":
        return NumberField(config)
    return selector.selector({name: config})


def _kind_with(field: Field) -> Kind[Any]:
    return next(k for k in KINDS.kinds if any(f.key == field.key for f in k.all_fields))
