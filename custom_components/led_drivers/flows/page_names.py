"""Names a page after what it shows."""

from collections.abc import Mapping
from pathlib import PurePath
import re
from typing import Any, Final, Self

from homeassistant.core import HomeAssistant
from homeassistant.helpers.template import is_template_string
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..content.effect import EFFECT_NAME
from ..content.files import ATTR_MEDIA, ATTR_PATH
from ..content.rules import LABEL
from ..content.values import COLOR
from ..kinds import KINDS
from ..kinds.entity import SOURCE
from ..kinds.screen.given import leaves_in
from ..kinds.template import TEMPLATE_TEXT
from ..kinds.text import ICON, WORDS
from ..lib.render.state import EFFECT_OFF, EFFECT_SCREEN
from .fields import async_effect_names

# A name stands on a button of the card, and in a list on a phone.
_LONGEST: Final = 32
_ENTITY_ID: Final = re.compile(r"\b(?!states\.)[a-z_]+\.[a-z0-9_]+")
_KIND_PREFIX: Final = f"component.{DOMAIN}.common.page_"


class PageNamer:
    """Finds names in the language of the house."""

    def __init__(
        self, hass: HomeAssistant, effects: Mapping[str, str], texts: Mapping[str, str]
    ) -> None:
        self._hass = hass
        self._effects = effects
        self._texts = texts

    @classmethod
    async def async_create(cls, hass: HomeAssistant) -> Self:
        """Load the translations that names are taken from."""
        language = hass.config.language
        texts = await async_get_translations(hass, language, "common", {DOMAIN})
        return cls(hass, await async_effect_names(hass), texts)

    def name_of(self, data: Mapping[str, Any]) -> str:
        """Return a short name for a page's data, or raise if that is no content."""
        kind, parts = KINDS.choose(data), [data]
        if kind.effect == EFFECT_SCREEN and LABEL.key not in data:
            parts = [*leaves_in(KINDS.read(kind, data))]
        names = dict.fromkeys(filter(None, map(self._describe, parts)))
        name = _shortened(", ".join(names)) or self._texts.get(_KIND_PREFIX + kind.key)
        return name or self._texts[_KIND_PREFIX + "other"]

    def _describe(self, part: Mapping[str, Any]) -> str:
        """Return what best tells one piece of content from others, if anything does."""
        if label := part.get(LABEL.key):
            return str(label)
        if source := part.get(SOURCE.key):
            return self._entity_name(source) or str(source)
        if effect := part.get(EFFECT_NAME.key):
            color = part.get(COLOR.key)
            if effect == EFFECT_OFF and isinstance(color, str):
                return color.capitalize()
            return self._effects.get(effect, "")
        return _file_name(part) or self._words(part) or _icon_name(part)

    def _words(self, part: Mapping[str, Any]) -> str:
        """Return a text itself, or for a template the first entity that it reads."""
        text = str(part.get(WORDS.key) or part.get(TEMPLATE_TEXT.key) or "")
        if not is_template_string(text):
            return text
        entities = filter(None, map(self._entity_name, _ENTITY_ID.findall(text)))
        return next(entities, text.partition("{")[0].strip(" :"))

    def _entity_name(self, entity_id: str) -> str:
        state = self._hass.states.get(entity_id)
        return state.name if state else ""


def _file_name(part: Mapping[str, Any]) -> str:
    media = part.get(ATTR_MEDIA, {})
    file = (
        part.get(ATTR_PATH)
        or media.get("metadata", {}).get("title")
        or media.get("media_content_id", "")
    )
    return PurePath(str(file)).stem.replace("_", " ")


def _icon_name(part: Mapping[str, Any]) -> str:
    icon = str(part.get(ICON.key, ""))
    return icon.rpartition(":")[2].replace("-", " ").replace("_", " ").capitalize()


def _shortened(name: str) -> str:
    """Return a name on one line, cut after a word if it is long and has several."""
    name = " ".join(name.split())
    if len(name) <= _LONGEST:
        return name
    start = name[:_LONGEST]
    return (start.rpartition(" ")[0] or start).rstrip(",") + "\N{HORIZONTAL ELLIPSIS}"
