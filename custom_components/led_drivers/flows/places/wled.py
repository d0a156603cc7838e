"""The WLED devices that Home Assistant knows, and what one says about its LEDs."""

import asyncio
import json
from typing import Any, Final, NamedTuple

from aiohttp import ClientError

from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession

from ... import const as c
from ...lib.bus.network import Address
from ...lib.errors import DeviceError, InputError
from ...runtime.layout import CONF_PANELS_ACROSS, CONF_PANELS_DOWN
from ..fields import MAX_PIXELS

_HTTP_PORT: Final = 80
_SECONDS: Final = 5
_LONGEST_ANSWER: Final = 65536


class KnownWled(NamedTuple):
    """An entry of Home Assistant's own WLED integration."""

    name: str
    web_address: Address


class Leds(NamedTuple):
    """A WLED's pixels. The width is 0 unless they are a matrix."""

    pixel_count: int
    width: int

    @property
    def layout(self) -> dict[str, Any]:
        """The options for a matrix, which WLED takes row by row however it is wired."""
        if not self.width:
            return {}
        return {
            c.CONF_MATRIX_WIDTH: self.width,
            c.CONF_MATRIX_ORDER: "rows",
            c.CONF_SERPENTINE: False,
            CONF_PANELS_ACROSS: 1,
            CONF_PANELS_DOWN: 1,
        }


def known_wleds(hass: HomeAssistant) -> dict[str, KnownWled]:
    """Return them by their entries' ids. None is contacted."""
    known = {}
    for entry in hass.config_entries.async_entries("wled", include_ignore=False):
        try:
            address = Address.parse(entry.data.get(CONF_HOST, ""), _HTTP_PORT)
        except InputError:
            continue
        known[entry.entry_id] = KnownWled(entry.title, address)
    return known


async def async_ask_for_leds(hass: HomeAssistant, address: Address) -> Leds:
    """Ask a WLED for its size, or raise one of our errors."""
    try:
        leds = json.loads(await _async_fetch_info(hass, address))["leds"]
        if matrix := leds.get("matrix"):
            found = Leds(_size(matrix["w"]) * _size(matrix["h"]), matrix["w"])
        else:
            found = Leds(_size(leds["count"]), 0)
    except (
        ClientError,
        TimeoutError,
        # The rest come from an answer that is not WLED's.
        AttributeError,
        KeyError,
        RecursionError,
        TypeError,
        ValueError,
    ) as error:
        raise DeviceError("wled_no_answer", host=address.host) from error
    if found.pixel_count > MAX_PIXELS:
        raise InputError("wled_too_large", count=found.pixel_count, limit=MAX_PIXELS)
    return found


async def _async_fetch_info(hass: HomeAssistant, address: Address) -> bytes:
    url, body = f"http://{address.text(_HTTP_PORT)}/json/info", b""
    async with (
        asyncio.timeout(_SECONDS),
        async_get_clientsession(hass).get(url, allow_redirects=False) as response,
    ):
        response.raise_for_status()
        async for part in response.content.iter_any():
            body += part
            if len(body) > _LONGEST_ANSWER:
                break
    return body


def _size(value: object) -> int:
    if not isinstance(value, int) or value < 1:
        raise ValueError(value)
    return value
