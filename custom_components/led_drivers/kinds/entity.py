"""An entity that a light follows. `entity_view` makes what it looks like."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Final

import voluptuous as vol

from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv, entity_registry as er

from ..content.field import Field, Values, choice, number, saved_fields, string
from ..content.kind import Derived, Kind, Request
from ..content.permissions import async_check_may_read
from ..content.rules import LABEL, RULES, dressing_in, restore_dressing, save_dressing
from ..content.styled import Styled
from ..content.suitability import needs_display
from ..content.values import COLOR
from ..entity_view.entity import EntitySource, FollowedEntity
from ..entity_view.reading import async_entity_id
from ..entity_view.styles import FORECAST
from ..lib.base.geometry import Geometry
from ..lib.content import Progress
from ..lib.errors import InputError
from ..lib.render.state import EFFECT_ENTITY, EFFECT_TEXT, LightState
from .drawings import MAXIMUM, MINIMUM
from .picture import ENHANCE, FIT
from .text import DECIMALS, ICON, LETTERING, async_load_text, restore_text, save_text

STYLES: Final = (
    "auto",
    "text",
    "gauge",
    "graph",
    "line",
    FORECAST,
    "countdown",
    "picture",
    "effect",
    "on_off",
)


SOURCE: Final = Field(
    "source", "sensor.outside", {"entity": None}, cv.entity_id, required=True
)
STYLE: Final = choice("style", STYLES, "entity_style", default=STYLES[0])
ATTRIBUTE: Final = string("attribute", "current_temperature")
_HOURS: Final = number("hours", 6, (0.1, 168), "h", default=24)
ENTITY_DETAILS: Final = (ATTRIBUTE, DECIMALS, MINIMUM, MAXIMUM, _HOURS)

# Scenes hold checksums of the saved form, so these keep their order, and a field that
# came later is saved only when it differs from its default.
_ALWAYS_SAVED: Final = {
    "source": vol.All(str, SOURCE.read),
    "registry_id": vol.Maybe(str),
    "attribute": vol.Maybe(str),
    "style": str,
    "icon": vol.Maybe(str),
    "decimals": vol.Maybe(DECIMALS.check),
    **dict.fromkeys(("minimum", "maximum"), vol.Any(None, int, float)),
    **saved_fields([_HOURS]),
    "has_color": bool,
}
_SAVED_IF_GIVEN: Final = (FIT, ENHANCE)
_HAS_HOURS: Final = "has_hours"
_LETTERING: Final = "lettering"
_SAVED: Final = vol.Schema(
    _ALWAYS_SAVED | saved_fields(_SAVED_IF_GIVEN) | {vol.Optional(_HAS_HOURS): bool},
    required=True,
    extra=vol.REMOVE_EXTRA,
)


@callback
def async_registry_id(hass: HomeAssistant, source: str) -> str | None:
    """Return the id that outlasts renaming an entity, or raise if there is no such."""
    entry = er.async_get(hass).async_get(source)
    if entry is None and hass.states.get(source) is None:
        raise InputError("source_not_found", source=source)
    return entry.id if entry else None


async def _async_fetch(
    hass: HomeAssistant,
    values: Values,
    _sizes: Sequence[Geometry],
    context: Context | None,
) -> str | None:
    await async_check_may_read(hass, SOURCE.of(values), context)
    return async_registry_id(hass, SOURCE.of(values))


async def _async_load(request: Request) -> Derived[FollowedEntity]:
    values = request.values
    if MINIMUM.key in values and MAXIMUM.key in values:
        Progress.of(0, MINIMUM.of(values), MAXIMUM.of(values))
    if LABEL.of(values):
        needs_display(request.place.geometry)
    entity = FollowedEntity(
        source=SOURCE.of(values),
        registry_id=request.fetched,
        attribute=ATTRIBUTE.of(values) or None,
        style=STYLE.of(values),
        icon=ICON.of(values),
        decimals=DECIMALS.of(values),
        minimum=MINIMUM.of(values),
        maximum=MAXIMUM.of(values),
        hours=_HOURS.of(values),
        has_color=COLOR.key in values,
        has_hours=STYLE.of(values) == FORECAST and _HOURS.key in values,
        fit=FIT.of(values),
        enhance=ENHANCE.of(values),
        **dressing_in(values),
    )
    lettering = await async_load_text(request)
    return Derived(
        lambda state: replace(entity, lettering=lettering.given_state(state))
    )


def _put(state: LightState, styled: Styled) -> LightState:
    """Give the font to the light's text, which a light's own entity is written like."""
    entity, kept = styled.content, state.text
    text = replace(entity.lettering, text=kept.text, coloring=kept.coloring)
    contents = {**state.contents, EFFECT_ENTITY: replace(entity, lettering=None)}
    if text != kept:
        contents[EFFECT_TEXT] = text
    return replace(state, effect=EFFECT_ENTITY, contents=contents)


def _save(entity: FollowedEntity) -> dict[str, Any]:
    saved = {str(key): getattr(entity, str(key)) for key in _ALWAYS_SAVED}
    for field in _SAVED_IF_GIVEN:
        if (value := getattr(entity, field.key)) != field.default:
            saved[field.key] = value
    if entity.has_hours:
        saved[_HAS_HOURS] = True
    if entity.lettering:
        saved[_LETTERING] = save_text(entity.lettering)
    return saved | save_dressing(entity.label, entity.rules)


def _restore(hass: HomeAssistant, data: dict[str, Any]) -> FollowedEntity:
    lettering = restore_text(hass, data[_LETTERING]) if _LETTERING in data else None
    return FollowedEntity(**_SAVED(data), **restore_dressing(data), lettering=lettering)


ENTITY: Final = Kind(
    key="entity",
    type=FollowedEntity,
    chosen_by=(SOURCE,),
    fields=(STYLE, LABEL, RULES),
    style=(ICON, *ENTITY_DETAILS, *LETTERING),
    action="show_entity",
    fetch=_async_fetch,
    load=_async_load,
    save=_save,
    restore=_restore,
    source=EntitySource,
    entities=lambda hass, entity: [async_entity_id(hass, entity)],
    effect=EFFECT_ENTITY,
    put=_put,
)
