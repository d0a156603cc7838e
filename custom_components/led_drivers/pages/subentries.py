"""The pages that users add in the form, which the config entry keeps."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_CONDITION
from homeassistant.core import HomeAssistant
from homeassistant.helpers.template import is_template_string

from ..const import CONF_SEGMENT, MAIN, SUBENTRY_PAGE
from ..content.effect import PALETTE
from ..content.kind import Request
from ..content.source import Place
from ..kinds import KINDS
from ..kinds.entity import ENTITY
from ..kinds.picture import async_fit_to_each
from ..kinds.template import TEMPLATE_TEXT
from ..kinds.text import FONT, WORDS, restore_text
from ..lib.render.state import EFFECT_TEXT, LightState
from ..storage.pages import DURATION, Page
from ..storage.palettes import USER_PALETTES
from .condition import async_read_condition

# A subentry holds these beside the fields of `set_page`. Media sources and entities may
# not be there yet at a start, so the form has looked up the file and the registry's id.
CONF_MEDIA_FILE: Final = "media_file"
CONF_SOURCE_ID: Final = "source_id"
CONF_RANK: Final = "rank"


def pages_of(entry: ConfigEntry, light: str) -> list[ConfigSubentry]:
    """Return the subentries of a light's pages, in their order."""
    return sorted(
        (
            subentry
            for subentry in entry.get_subentries_of_type(SUBENTRY_PAGE)
            if subentry.data.get(CONF_SEGMENT, MAIN) == light
        ),
        key=lambda subentry: subentry.data[CONF_RANK],
    )


async def async_read_subentry(
    place: Place, name: str, data: Mapping[str, Any], *, needs_font: bool = True
) -> Page:
    """Return a subentry's page, with its files read, or raise `InputError`."""
    hass, given, state = place.hass, _as_content(place.hass, data), LightState()
    if FONT.key in given and not needs_font:
        # As in saved text, the built-in font stands in for one that is missing.
        saved = {WORDS.key: "", FONT.key: given.pop(FONT.key)}
        text = await hass.async_add_executor_job(restore_text, hass, saved)
        state = state.keeping({EFFECT_TEXT: text})
    kind = KINDS.choose(given)
    values, sizes = KINDS.read(kind, given), [place.geometry]
    fetched: object = data.get(CONF_SOURCE_ID)
    if file := data.get(CONF_MEDIA_FILE):
        fetched = await async_fit_to_each(hass, Path(file), sizes, values)
    elif kind.fetch and kind is not ENTITY:
        fetched = await kind.fetch(hass, values, sizes, None)
    # A page from the form takes no font from the light.
    request = Request(place._replace(state=lambda: state), values, sizes[0], fetched)
    loaded = await KINDS.async_load(kind, request)
    if condition := data.get(CONF_CONDITION):
        await async_read_condition(hass, condition)
    return Page(
        name=name,
        content=loaded(state),
        rank=data[CONF_RANK],
        duration=DURATION.of(data),
        condition=condition,
    )


def _as_content(hass: HomeAssistant, data: Mapping[str, Any]) -> dict[str, Any]:
    given = {**data}
    # The form has one field for a text and a template.
    if is_template_string(WORDS.of(given) or ""):
        given[TEMPLATE_TEXT.key] = given.pop(WORDS.key)
    # The palette may have been removed since.
    if PALETTE.of(given) not in hass.data[USER_PALETTES].names:
        given.pop(PALETTE.key, None)
    return given
