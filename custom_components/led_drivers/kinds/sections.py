"""The sections in which actions and forms offer the fields of every kind."""

from typing import Final

from ..content.effect import EFFECT_NAME, EFFECT_SETTINGS
from ..content.field import Field, optional
from ..content.rules import LABEL, RULES
from ..content.values import COLOR
from ..lib.content.screens.parts import SPLITS
from . import KINDS
from .entity import ENTITY_DETAILS, SOURCE, STYLE
from .picture import PICTURE
from .template import TEMPLATE_TEXT
from .text import ICON, TEXT_STYLE, WORDS

# What most people want, which stands outside any section.
OPEN_FIELDS: Final = optional(SOURCE, WORDS, EFFECT_NAME, ICON, COLOR)

_PLACED: Final[dict[str, tuple[Field, ...]]] = {
    "label_and_rules": (LABEL, RULES),
    "screen": tuple(KINDS.fields[way] for way in SPLITS),
    "entity": (STYLE, *ENTITY_DETAILS),
    "lettering": (TEMPLATE_TEXT, *TEXT_STYLE),
    "picture": PICTURE.all_fields,
    "drawing": (),
    "motion": EFFECT_SETTINGS,
}
_PLACED_KEYS: Final = {
    field.key for fields in (OPEN_FIELDS, *_PLACED.values()) for field in fields
}
# Any other field, such as that of a new kind, is offered with the drawings.
SECTIONS: Final = _PLACED | {
    "drawing": optional(
        *(f for f in KINDS.fields.values() if f.key not in _PLACED_KEYS)
    )
}
