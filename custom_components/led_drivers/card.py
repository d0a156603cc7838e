"""Serves the dashboard card, and has every dashboard load it."""

from pathlib import Path
from typing import Final

from homeassistant.components.frontend import DOMAIN as FRONTEND, add_extra_js_url
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from .const import DOMAIN

_FOLDER: Final = Path(__file__).parent / "frontend"
_URL: Final = f"/{DOMAIN}"


async def async_setup_card(hass: HomeAssistant) -> None:
    """Serve the card without cache headers, so that an update shows at once."""
    await hass.http.async_register_static_paths(
        [StaticPathConfig(_URL, str(_FOLDER), cache_headers=False)]
    )
    if FRONTEND in hass.config.components:
        add_extra_js_url(hass, f"{_URL}/led-drivers-card.js")
