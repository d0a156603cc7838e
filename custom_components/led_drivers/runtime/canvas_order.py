"""Starts canvases before their members.

A member that started first would show its own light for a moment.
"""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from .canvas_config import CONF_MEMBERS, Member

_LONGEST_WAIT: Final = 5
# An event for each entry id, which is set after the entry's first attempt to start.
_TRIED: Final[HassKey[defaultdict[str, asyncio.Event]]] = HassKey(f"{DOMAIN}_tried")


@asynccontextmanager
async def async_canvases_first(
    hass: HomeAssistant, entry: ConfigEntry
) -> AsyncIterator[None]:
    """Wrap an entry's start. The first time, wait briefly for its canvases to start.

    Meanwhile its LEDs keep what they last showed.
    """
    tried = hass.data.setdefault(_TRIED, defaultdict(asyncio.Event))
    if not tried[entry.entry_id].is_set():
        with suppress(TimeoutError):
            async with asyncio.timeout(_LONGEST_WAIT):
                for canvas in _canvases_of(hass, entry):
                    await tried[canvas.entry_id].wait()
    try:
        yield
    finally:
        tried[entry.entry_id].set()


def _canvases_of(hass: HomeAssistant, entry: ConfigEntry) -> list[ConfigEntry]:
    return [
        other
        for other in hass.config_entries.async_entries(DOMAIN, include_disabled=False)
        for member in other.data.get(CONF_MEMBERS, ())
        if Member.of(member).entry_id == entry.entry_id
    ]
