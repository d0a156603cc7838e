"""The LEDs as a picture, for the stock cards."""

from datetime import datetime
from typing import override

import numpy as np

from homeassistant.components.image import ImageEntity, ImageEntityDescription
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .const import MAIN
from .entity import LedEntity
from .entry import LedDriversEntry
from .lib.render.lamp_codes import LampCodes
from .lib.render.output import to_screen
from .lib.render.preview import draw_preview
from .lib.render.renderer import Rendered, Target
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
        frame = self.device.forecast if fading else self.device.frames.frame
        return await self.hass.async_add_executor_job(
            _draw, target, frame, now, dt_util.now()
        )

    @callback
    @override
    def _changed(self) -> None:
        self._attr_image_last_updated = dt_util.utcnow()
        super()._changed()


def _draw(target: Target, frame: Rendered, now: float, wall: datetime) -> bytes:
    """Return the PNG of a frame. Blocks."""
    layout, tuning = target.layout, target.tuning
    blinks = any(lamp.blinks for group in target.indicators for lamp in group.lamps)
    if blinks and not target.trial:
        # A picture that is kept must not have caught an alarm in the dark of its
        # blink. What blinks is lit at the start of each second.
        frame = frame._replace(codes=frame.codes.copy())
        frame = LampCodes(target, now).over(frame, now, wall.replace(microsecond=0))
    outputs = frame.loose
    if outputs is None:
        outputs = np.zeros(layout.frame_length, np.uint8)
    loose = to_screen(outputs[layout.loose].reshape(1, -1, 1), tuning)
    pins = (divmod(output, layout.segs) for output in layout.loose.tolist())
    return draw_preview(
        to_screen(frame.codes, tuning),
        digits=layout.digits,
        strokes=layout.strokes,
        gaps=layout.gaps,
        loose=dict(zip(pins, loose.ravel().tolist(), strict=True)),
    )
