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
from ..content.files import ATTR_MEDIA, async_find_picture, picture_entity
from ..content.kind import Request
from ..content.source import Place
from ..content.styled import Styled
from ..kinds import KINDS
from ..kinds.entity import ENTITY, SOURCE, async_registry_id
from ..kinds.picture import ENHANCE, async_fit_to_each
from ..kinds.screen import SOURCE_IDS
from ..kinds.screen.given import leaves_in
from ..kinds.template import TEMPLATE_TEXT
from ..kinds.text import FONT, WORDS, restore_text
from ..lib.render.state import EFFECT_SCREEN, EFFECT_TEXT, LightState
from ..storage.pages import DURATION, Page
from ..storage.palettes import USER_PALETTES
from .condition import async_read_condition
from .fields import content_in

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


def ranks_of(
    entry: ConfigEntry, light: str, others: Mapping[str, Page]
) -> dict[str, float]:
    """Return the rank of each of a light's pages by name, given those of `set_page`."""
    from_form = {each.title: each.data[CONF_RANK] for each in pages_of(entry, light)}
    return {name: page.rank for name, page in others.items()} | from_form


def page_in(hass: HomeAssistant, subentry: ConfigSubentry, content: Styled) -> Page:
    """Return the page that a subentry holds, given its content."""
    data, given = subentry.data, content_in(_as_content(hass, subentry.data))
    # The form saves this switch with every page, whether or not it has a picture.
    if ENHANCE.of(given) == ENHANCE.default:
        given.pop(ENHANCE.key, None)
    return Page(
        name=subentry.title,
        content=content,
        given={key: given[key] for key in KINDS.fields if key in given},
        rank=data[CONF_RANK],
        duration=DURATION.of(data),
        condition=data.get(CONF_CONDITION),
        subentry=subentry,
    )


async def async_look_up(hass: HomeAssistant, data: Mapping[str, Any]) -> dict[str, Any]:
    """Return what a subentry holds beside its content: a file, or entities' ids."""
    if ATTR_MEDIA in data:
        return {CONF_MEDIA_FILE: str(await async_find_picture(hass, data, None))}
    if SOURCE.key in data:
        return {CONF_SOURCE_ID: async_registry_id(hass, data[SOURCE.key])}
    if (kind := KINDS.choose(data)).effect != EFFECT_SCREEN:
        return {}
    parts = leaves_in(KINDS.read(kind, data))
    sources = {part[SOURCE.key] for part in parts if SOURCE.key in part}
    # Loading the screen refuses the others, and says in which part they are.
    return {
        SOURCE_IDS: {
            source: async_registry_id(hass, source)
            for source in sorted(filter(hass.states.get, sources))
        }
    }


async def async_subentry_data(
    hass: HomeAssistant, light: str, page: Page
) -> dict[str, Any] | None:
    """Return a page as the form keeps it but for its rank, or None if it cannot."""
    data = {**(page.given or {})}
    if TEMPLATE_TEXT.key in data:
        data[WORDS.key] = data.pop(TEMPLATE_TEXT.key)
    if page.lifetime or picture_entity(data) or _as_content(hass, data) != page.given:
        return None
    data |= await async_look_up(hass, data) | {DURATION.key: page.duration}
    if page.condition:
        data[CONF_CONDITION] = page.condition
    return data if light == MAIN else data | {CONF_SEGMENT: light}


async def async_read_subentry(
    place: Place, data: Mapping[str, Any], *, needs_font: bool = True
) -> Styled:
    """Return a subentry's content, with its files read, or raise `InputError`."""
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
    return loaded(state)


def _as_content(hass: HomeAssistant, data: Mapping[str, Any]) -> dict[str, Any]:
    given = {**data}
    # The form has one field for a text and a template.
    if is_template_string(str(WORDS.of(given))):
        given[TEMPLATE_TEXT.key] = given.pop(WORDS.key)
    # The palette may have been removed since.
    if PALETTE.of(given) not in hass.data[USER_PALETTES].names:
        given.pop(PALETTE.key, None)
    return given
