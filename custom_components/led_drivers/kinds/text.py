"""Text, with its font, colours and way of scrolling."""

from dataclasses import replace
from functools import partial
import re
from typing import Any, Final, override

import voluptuous as vol

from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv

from ..const import LOGGER
from ..content.field import (
    SAVED_RGB,
    Field,
    Values,
    choice,
    number,
    open_choice,
    saved_fields,
)
from ..content.files import load_allowed_font
from ..content.kind import Derived, Kind, Request
from ..content.source import ViewSource
from ..content.suitability import needs_display
from ..content.values import NO_ICON
from ..lib.base.view import View
from ..lib.content import AUTO_FONT, BUILT_IN_FONTS, ICON_NAMES, Font, Text, clean_lines
from ..lib.content.coloring import COLORINGS, PLAIN, Coloring
from ..lib.content.readings.readout import Readout
from ..lib.errors import InputError
from ..lib.parse.colors import to_colors
from ..lib.parse.inputs import excerpt
from ..lib.render.state import EFFECT_TEXT, LightState

MOST_TEXT_COLORS: Final = 64
_MATERIAL_ICON: Final = re.compile(r"mdi:[a-z0-9]+(-[a-z0-9]+){0,12}")


def _read_icon(value: object) -> str | None:
    icon = cv.string(value).strip(" :").lower()
    if icon not in {"", NO_ICON, *ICON_NAMES} and not _MATERIAL_ICON.fullmatch(icon):
        raise InputError("unknown_icon", icon=excerpt(icon))
    return icon or None


ICON: Final = Field("icon", "mdi:water-boiler", {"icon": None}, _read_icon)
WORDS: Final = Field("text", ":sun: 21°", {"text": None}, required=True)
DECIMALS: Final = number("decimals", 1, (0, 6), whole=True)
SCROLLING: Final = choice("scrolling", ("smooth", "crisp"))
FONT: Final = open_choice("font", BUILT_IN_FONTS, check=vol.Schema(str))
_SCROLL_SPEED: Final = number("scroll_speed", 12, (1, 100), "px/s")
_COLORING: Final = choice("coloring", COLORINGS, needs_color=True)
TEXT_COLORS: Final = Field(
    "text_colors",
    "[red, gold]",
    {"text": {"multiple": True}},
    partial(to_colors, most=MOST_TEXT_COLORS),
    vol.Schema([SAVED_RGB]),
    needs_color=True,
)
# A light keeps these from one text to the next. It does not keep the colours.
LETTERING: Final = (FONT, _SCROLL_SPEED, SCROLLING)
TEXT_STYLE: Final = (*LETTERING, _COLORING, TEXT_COLORS)

_SAVED: Final = vol.Schema(
    {
        vol.Required(WORDS.key): str,
        ICON.key: vol.Maybe(str),
        **saved_fields(TEXT_STYLE),
    },
    extra=vol.REMOVE_EXTRA,
)


class _TextSource(ViewSource):
    @override
    def _view(self) -> View:
        # A readout shows dashes where a new layout has left no room for text.
        return View(self._readout)

    @property
    @override
    def is_empty(self) -> bool:
        return not (self._readout.icon or self._readout.text.text)

    @property
    def _readout(self) -> Readout:
        content = self.styled.content
        return content if isinstance(content, Readout) else Readout(None, content)


def icon_in(values: Values) -> str | None:
    """Return the icon that is to stand with a text."""
    icon: str | None = ICON.of(values)
    return None if icon == NO_ICON else icon


def _text_of(
    values: Values, font: Font | None, decimal_mark: str = "."
) -> Derived[Text]:
    """Return a text that takes from the light's last one what it is not given."""
    words = clean_lines(WORDS.of(values), DECIMALS.of(values), decimal_mark)
    coloring = Coloring.of(_COLORING.of(values), tuple(TEXT_COLORS.of(values) or ()))
    scrolling = SCROLLING.of(values)
    return Derived(
        lambda state: Text(
            words,
            font or state.text.font,
            _SCROLL_SPEED.of(values) or state.text.scroll_speed,
            coloring,
            crisp=scrolling == "crisp" if scrolling else state.text.crisp,
        )
    )


async def async_load_text(request: Request) -> Derived[Text]:
    """Return the text that some values describe, which may be empty."""
    hass, last = request.hass, request.place.state().text.font
    font, name, run = None, FONT.of(request.values), hass.async_add_executor_job
    if name == last.name and not last.missing:
        font = last
    elif name is not None:
        font = await run(load_allowed_font, hass, name)
    elif last.missing:
        font = await run(_font_or_stand_in, hass, last.missing)
    return _text_of(request.values, font, request.place.decimal_mark)


async def _async_load(request: Request) -> Derived[Text | Readout]:
    text, icon = await async_load_text(request), icon_in(request.values)
    return Derived(lambda state: _with_icon(text.given_state(state), icon))


def _with_icon(text: Text, icon: str | None) -> Text | Readout:
    return Readout(icon, text) if icon else text


def _font_or_stand_in(hass: HomeAssistant, name: str) -> Font:
    """Return a font, or the built-in one while its file cannot be read. Blocks."""
    try:
        return load_allowed_font(hass, name)
    except InputError:
        return replace(AUTO_FONT, missing=name)


def save_text(text: Text) -> dict[str, Any]:
    """Return a text and its style as JSON."""
    saved: dict[str, Any] = {
        WORDS.key: text.text,
        FONT.key: text.font.missing or text.font.name,
        _SCROLL_SPEED.key: text.scroll_speed,
    }
    # Scenes hold checksums of this, so a field that came later is left out unless used.
    if text.crisp:
        saved[SCROLLING.key] = "crisp"
    if text.coloring != PLAIN:
        saved[_COLORING.key] = text.coloring.style
        saved[TEXT_COLORS.key] = [list(color) for color in text.coloring.colors]
    return saved


def restore_text(hass: HomeAssistant, data: object) -> Text:
    """Undo `save_text`, with the built-in font for one that is missing. Blocks."""
    values = _SAVED(data)
    font = _font_or_stand_in(hass, FONT.of(values) or AUTO_FONT.name)
    if font.missing:
        LOGGER.warning("Cannot read the font %s; using the built-in one", font.missing)
    return _text_of(values, font).given_state(LightState())


def _save(content: Text | Readout) -> dict[str, Any]:
    if isinstance(content, Readout):
        return save_text(content.text) | {ICON.key: content.icon}
    return save_text(content)


TEXT: Final[Kind[Text | Readout]] = Kind(
    key="text",
    type=Text | Readout,
    chosen_by=(WORDS,),
    implied_by=(ICON,),
    style=(DECIMALS, *TEXT_STYLE),
    action="show_text",
    check=needs_display,
    load=_async_load,
    save=_save,
    restore=lambda hass, data: _with_icon(restore_text(hass, data), data.get(ICON.key)),
    source=_TextSource,
    effect=EFFECT_TEXT,
)
