"""The LEDs as a picture, for the stock cards."""

from typing import override

from homeassistant.components.image import ImageEntity, ImageEntityDescription
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .const import MAIN
from .entity import LedEntity
from .entry import LedDriversEntry
from .lib.render.output import to_screen
from .lib.render.preview import draw_preview
from .runtime.control import LightControl
from .runtime.listeners import TOPIC_FORECAST

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant,
    entry: LedDriversEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the preview."""
    async_add_entities([PreviewImage(entry.runtime_data.lights[MAIN])])


class PreviewImage(LedEntity, ImageEntity):
    """Drawn on request. Its state changes with the target, never with a frame."""

    _attr_content_type = "image/png"
    _topic = TOPIC_FORECAST

    def __init__(self, light: LightControl) -> None:
        super().__init__(
            light, ImageEntityDescription(key="preview", translation_key="preview")
        )
        ImageEntity.__init__(self, light.device.hass)
        self._attr_image_last_updated = dt_util.utcnow()

    @override
    async def async_image(self) -> bytes:
        target, now = self.device.target, self.hass.loop.time()
        # A card asks as a fade begins, and keeps the answer until the next change.
        fading = any(layer.is_fading(now) for layer in target.layers.values())
        codes = (self.device.forecast if fading else self.device.frames.frame).codes
        layout = target.layout
        return await self.hass.async_add_executor_job(
            lambda: draw_preview(
                to_screen(codes, target.tuning),
                digits=layout.digits,
                strokes=layout.strokes,
                gaps=layout.gaps,
            )
        )

    @callback
    @override
    def _changed(self) -> None:
        self._attr_image_last_updated = dt_util.utcnow()
        super()._changed()
