"""The content codes that scenes hold, so that the content behind them is kept.

A scene that has an id exists even while it is not loaded, as when it is disabled or
`scenes.yaml` has a mistake. The codes of such scenes are therefore saved.
"""

from collections.abc import Iterable
from typing import Any, Final

import voluptuous as vol

from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from .damage import Damage
from .files import Files, Format

SCENE_CODES: Final[HassKey[SceneCodes]] = HassKey(f"{DOMAIN}_scene_codes")

_FILE: Final = Format("", version=1)


class SceneCodes:
    """The codes in all scenes, which all devices share."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._files = Files(hass, f"{DOMAIN}.scenes", "LED Drivers")
        # Both are by the scene's entity id.
        self._codes: dict[str, list[str]] = {}
        self._saved: dict[str, list[str]] = {}
        # All codes in one text, which is quick to search.
        self._text = ""

    async def async_load(self) -> None:
        """Read the file."""
        self._saved = await self._files.async_load(_FILE, _decode) or {}
        await self._files.async_tidy()
        self._set(self._saved)

    @callback
    def may_name(self, checksum: str) -> bool:
        """Tell whether a scene names some content, or one may yet load that does."""
        return checksum in self._text or self._hass.state is not CoreState.running

    @callback
    def note(self, scene_id: str, codes: Iterable[str]) -> None:
        """Take the codes that a scene holds now."""
        if (held := sorted(codes)) != self._codes.get(scene_id, []):
            self._set({**self._codes, scene_id: held})

    @callback
    def forget_deleted(self) -> None:
        """Drop the codes of scenes that no longer exist."""
        states, registry = self._hass.states, er.async_get(self._hass)
        self._set(
            {
                scene_id: codes
                for scene_id, codes in self._codes.items()
                if states.get(scene_id) or registry.async_is_registered(scene_id)
            }
        )

    def _set(self, codes: dict[str, list[str]]) -> None:
        self._codes = {scene_id: held for scene_id, held in codes.items() if held}
        self._text = " ".join(code for held in codes.values() for code in held)
        is_registered = er.async_get(self._hass).async_is_registered
        lasting = {key: held for key, held in self._codes.items() if is_registered(key)}
        if lasting != self._saved:
            self._saved = lasting
            self._files.save_soon(_FILE, lambda: {"scenes": lasting})


def _decode(data: Any, damage: Damage) -> dict[str, list[str]]:
    scenes = damage.fields({"scenes": dict}, data).get("scenes", {})
    return damage.values(vol.Schema([str]), scenes)
