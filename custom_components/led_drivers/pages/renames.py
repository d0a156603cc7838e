"""Follows an entity's new id in pages' conditions, in templates and in the form's data.

Content that names an entity as its `source` also keeps the entity's id in the registry,
and follows by that.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
import re
from typing import Any, Final

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.template import is_template_string

from ..const import DOMAIN, SUBENTRY_PAGE
from ..content.styled import Styled
from ..kinds import KINDS
from ..lib.render.state import VIEW_EFFECTS
from ..runtime.commanded import Commanded
from ..runtime.control import LightControl

# These hold what the user wants to read, even if it looks like an entity's id.
_WORDS: Final = {"text", "label", "name", "page"}


@callback
def async_follow_renames(hass: HomeAssistant) -> None:
    """Have every device follow each entity that is renamed from now on."""

    @callback
    def is_rename(data: er.EventEntityRegistryUpdatedData) -> bool:
        return "old_entity_id" in data

    async def async_follow(event: Event[Any]) -> None:
        old, new = event.data["old_entity_id"], event.data["entity_id"]
        for entry in hass.config_entries.async_entries(DOMAIN):
            for page in entry.get_subentries_of_type(SUBENTRY_PAGE):
                # The form keeps a template in its field for a text.
                data = _renamed(page.data, old, new) | {
                    key: _in_template(page.data[key], old, new)
                    for key in page.data.keys() & {"text"}
                }
                hass.config_entries.async_update_subentry(entry, page, data=data)
        for entry in hass.config_entries.async_loaded_entries(DOMAIN):
            for light in entry.runtime_data.lights.values():
                await _async_follow(light, old, new)

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, async_follow, is_rename)


async def _async_follow(light: LightControl, old: str, new: str) -> None:
    hass, renamed = light.device.hass, partial(_renamed, old=old, new=new)

    async def async_renamed(styled: Styled) -> Styled:
        saved = KINDS.save(styled)
        if (data := renamed(saved)) == saved:
            return styled
        return await hass.async_add_executor_job(KINDS.restore, hass, data)

    # Each pair is what was there and what replaces it. What has come since is left be.
    pairs: list[tuple[object, Any]] = [
        (kept, (await async_renamed(Styled(kept))).content)
        for key in VIEW_EFFECTS
        if (kept := light.state.contents.get(key))
    ]
    for page in [*light.pages.values()]:
        content = await async_renamed(page.content)
        condition, given = renamed(page.condition), renamed(page.given)
        pairs.append(
            (page, replace(page, content=content, condition=condition, given=given))
        )

    def swapped(values: Mapping[str, Any]) -> dict[str, Any]:
        return {
            key: next((after for before, after in pairs if before is value), value)
            for key, value in values.items()
        }

    def change(now: Commanded) -> Commanded:
        state = replace(now.state, contents=swapped(now.state.contents))
        return now._replace(state=state, pages=swapped(now.pages))

    light.apply(change)
    light.device.frames.draw_soon()


def _renamed(value: Any, old: str, new: str) -> Any:
    """Return some data with an entity's new id wherever it had the old one."""
    if isinstance(value, Mapping):
        skipped = _WORDS | ({"source"} if value.get("registry_id") else set())
        return {
            key: item if key in skipped else _renamed(item, old, new)
            for key, item in value.items()
        }
    if isinstance(value, list):
        return [_renamed(item, old, new) for item in value]
    if not isinstance(value, str):
        return value
    return new if value == old else _in_template(value, old, new)


def _in_template(text: str, old: str, new: str) -> str:
    return (
        re.sub(rf"\b{re.escape(old)}\b", new, text)
        if is_template_string(text)
        else text
    )
