"""Keeps our files still while Home Assistant makes a backup."""

from homeassistant.core import HomeAssistant

from .storage.pause import async_get_pause


async def async_pre_backup(hass: HomeAssistant) -> None:
    """Save what has changed, and then write nothing until the backup is done."""
    await async_get_pause(hass).async_begin()


async def async_post_backup(hass: HomeAssistant) -> None:
    """Go on saving."""
    async_get_pause(hass).end()
