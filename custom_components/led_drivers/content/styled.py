"""Content together with the colour and effect settings that it was given."""

from dataclasses import dataclass
from typing import Any

from homeassistant.core import HomeAssistant

from ..lib.base.view import EffectSettings
from .effect import KNOWN_PALETTES


@dataclass(frozen=True, slots=True)
class Styled:
    """Content of any kind, with the settings that replace the light's own for it."""

    content: Any
    settings: EffectSettings = EffectSettings()  # noqa: RUF009 - it is immutable

    def present_settings(self, hass: HomeAssistant) -> EffectSettings:
        """Return the settings with the colours that their palette has now."""
        if not (palette := self.settings.palette):
            return self.settings
        colors = hass.data[KNOWN_PALETTES].colors.get(palette, ())
        return self.settings._replace(palette_colors=colors)
