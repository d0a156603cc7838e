"""Protects Home Assistant's loaders from our tasks being cancelled."""

import asyncio
from collections.abc import Coroutine
from typing import Any

from homeassistant.core import HomeAssistant


async def async_to_its_end[T](hass: HomeAssistant, load: Coroutine[Any, Any, T]) -> T:
    """Wait for a load, and let it go on if the present task is cancelled.

    Home Assistant shares the loading of an integration or a module among all who ask.
    If the first of them is cancelled, the others fail too, or wait until a restart.
    """
    return await asyncio.shield(hass.async_create_task(load))
