"""Streams a light's LEDs to the card."""

import asyncio
from base64 import b64encode
from typing import Final, override

import numpy as np
from numpy.typing import NDArray

from homeassistant.const import Platform
from homeassistant.core import callback

from ..const import MAIN
from ..lib.base.geometry import Geometry
from ..lib.render.layout import Codes, Layout
from ..lib.render.output import to_screen
from ..lib.render.trial import Trial
from ..runtime.control import LightControl
from .subscription import Message, Subscription

_INTERVAL: Final = 1 / 30
_UNAVAILABLE: Final = {"type": "unavailable"}


class FrameSubscription(Subscription):
    """Sends a light's layout, and then each frame that differs."""

    _layout: Message | None = None
    _frame: Message | None = None
    _pause: asyncio.TimerHandle | None = None
    _look_again = False

    @override
    @callback
    def close(self) -> None:
        super().close()
        if self._pause:
            self._pause.cancel()

    @override
    @callback
    def update(self) -> None:
        if self._pause:
            self._look_again = True
            return
        if (light := self.light) is None:
            self._set_layout(_UNAVAILABLE)
            return
        device = light.device
        if light.id == MAIN and (trial := device.target.trial):
            self._show_trial(light, trial)
            return
        rendered = device.frames.frame
        codes = rendered.codes[light.layer.region.slices]
        self._set_layout(_layout_of(light, codes))
        frame = {
            "type": "frame",
            "pixels": encoded(to_screen(codes, device.target.tuning)),
            "limited": rendered.limited,
        }
        if len(loose := _loose_of(light)) and rendered.loose is not None:
            codes = rendered.loose[loose].reshape(1, -1, 1)
            frame["loose"] = encoded(to_screen(codes, device.target.tuning))
        if cover := device.covered_by(light.id):
            frame["covered_by"] = cover
        self._set_frame(light, frame)

    def _show_trial(self, light: LightControl, trial: Trial) -> None:
        """Draw the wiring check's pattern in the shape that is being asked about."""
        tuning, layout = light.device.target.tuning, trial.seen_on or trial.layout
        outputs, limited, _ = trial.render(tuning, self._hass.loop.time())
        self._set_layout(_trial_layout_of(light, layout))
        pixels = encoded(to_screen(layout.gathered(outputs), tuning))
        self._set_frame(light, {"type": "frame", "pixels": pixels, "limited": limited})

    def _set_frame(self, light: LightControl, frame: Message) -> None:
        if light.device.target.trial:
            frame["checking"] = True
        # No frame wakes the event loop, so an animation has to be looked at.
        self._look_again = light.device.frames.is_running
        if changed := frame != self._frame:
            self._frame = frame
            self._send(frame)
        if changed or self._look_again:
            self._pause = self._hass.loop.call_later(_INTERVAL, self._resume)

    @callback
    def _resume(self) -> None:
        self._pause = None
        if self._look_again:
            self.update()

    def _set_layout(self, layout: Message) -> None:
        if layout != self._layout:
            self._layout, self._frame = layout, None
            self._send(layout)


def encoded(screen: Codes) -> str:
    """Return a frame as the card reads it."""
    return b64encode(screen.tobytes()).decode()


def kind_of(geometry: Geometry) -> str:
    """Return how the card arranges a frame."""
    kind = "matrix" if geometry.height > 1 else "strip"
    return "digits" if geometry.digits else kind


def shape_of(light: LightControl, width: int, height: int) -> Message:
    """Describe a frame of a light, which may be smaller than the light is."""
    shape: Message = {
        "width": width,
        "height": height,
        "color": light.geometry.is_color,
    }
    if light.geometry.digits:
        shape["strokes"] = light.geometry.strokes
    gaps = light.device.target.layout.gaps
    if gaps is None or not (own := gaps[light.layer.region.slices]).any():
        return shape
    if height == 1:
        own = own.reshape(1, -1)
    for axis, side in enumerate((height, width)):
        own = own.take(np.arange(side) * own.shape[axis] // side, axis)
    return shape | {"gaps": encoded(own.astype(np.uint8))}


def _loose_of(light: LightControl) -> NDArray[np.intp]:
    """Return the outputs of the LEDs beside the digits, which no segment has."""
    loose = light.device.target.layout.loose
    return loose if light.id == MAIN else loose[:0]


def _layout_of(light: LightControl, codes: Codes) -> Message:
    height, width, _ = codes.shape
    segs = light.device.target.layout.segs
    loose = [(at // segs + 1, at % segs + 1) for at in _loose_of(light).tolist()]
    return {
        "type": "layout",
        "kind": kind_of(light.geometry),
        **shape_of(light, width, height),
        **({"loose": loose} if loose else {}),
        "text_entity_id": light.entity_id(Platform.TEXT, "text"),
    }


def _trial_layout_of(light: LightControl, layout: Layout) -> Message:
    whole = layout.geometry
    message: Message = {
        "type": "layout",
        "kind": kind_of(whole),
        "width": whole.width,
        "height": whole.height,
        "color": whole.is_color,
        "text_entity_id": light.entity_id(Platform.TEXT, "text"),
    }
    if whole.digits:
        message["strokes"] = whole.strokes
    if layout.gaps is not None:
        message["gaps"] = encoded(layout.gaps.astype(np.uint8))
    return message
