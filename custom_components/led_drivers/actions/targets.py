"""Finds the lights that a call reaches, through groups too."""

from collections.abc import Iterable

from homeassistant.components.light import DOMAIN as LIGHT_DOMAIN
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL
from homeassistant.core import HomeAssistant, ServiceCall, State, callback
from homeassistant.helpers import entity_platform, group, service, target
from homeassistant.helpers.entity import Entity

from ..const import DOMAIN, LOGGER
from ..entity import LedEntity
from .action import Recipient


async def async_find_recipients(
    hass: HomeAssistant, call: ServiceCall
) -> list[Recipient]:
    """Return our available lights in a call's target, or refuse the caller."""
    ours = {
        entity_id: light
        for platform in entity_platform.async_get_platforms(hass, DOMAIN)
        if platform.domain == LIGHT_DOMAIN
        for entity_id, light in platform.entities.items()
        if isinstance(light, LedEntity)
    }
    named: set[str] = set()
    wanted: str | list[str] = ENTITY_MATCH_ALL
    if call.data.get(ATTR_ENTITY_ID) != ENTITY_MATCH_ALL:
        selected = target.async_extract_referenced_entity_ids(
            hass, target.TargetSelection(call.data), expand_group=False
        )
        named = selected.referenced
        others = named - ours.keys()
        reached = _with_members(hass, others | selected.indirectly_referenced)
        selected.log_missing(set(), LOGGER)
        # Home Assistant warns of named entities that are not ours, except for groups.
        wanted = [
            *(key for key in named if key in ours or not _members(hass, key)),
            *(key for key in reached - named if key in ours and ours[key].available),
        ]
    recipients: list[Recipient] = []

    async def collect(entities: list[Entity], _call: ServiceCall) -> None:
        for entity in entities:
            entity.async_set_context(call.context)
            key = entity.entity_id
            recipients.append(Recipient(key, ours[key].light, key in named))

    # Home Assistant checks permissions and availability, and passes on what is left.
    narrowed = ServiceCall(
        hass, call.domain, call.service, {ATTR_ENTITY_ID: wanted}, call.context
    )
    await service.batched_entity_service_call(hass, ours, collect, narrowed)
    return recipients


@callback
def async_groups_of(hass: HomeAssistant, entity_id: str) -> list[State]:
    """Return the light groups that hold a light, however deeply."""
    return [
        state
        for state in hass.states.async_all(LIGHT_DOMAIN)
        if entity_id in _with_members(hass, _members(hass, state.entity_id))
    ]


def _with_members(hass: HomeAssistant, entity_ids: Iterable[str]) -> set[str]:
    found, unread = set(), list(entity_ids)
    while unread:
        if (entity_id := unread.pop()) not in found:
            found.add(entity_id)
            unread += _members(hass, entity_id)
    return found


def _members(hass: HomeAssistant, entity_id: str) -> list[str]:
    # Home Assistant expands every kind of group but the light group itself.
    if entity_id.startswith(f"{LIGHT_DOMAIN}.") and (
        members := group.get_entity_ids(hass, entity_id)
    ):
        return list(members)
    return [
        other
        for other in group.expand_entity_ids(hass, [entity_id])
        if other != entity_id
    ]
