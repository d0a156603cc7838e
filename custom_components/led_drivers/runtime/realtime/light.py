"""Shows a realtime stream on top of a light, and has it obey the light's commands."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Final

from homeassistant.core import callback

from ...lib.realtime.reception import Reception
from ...lib.render.ramp import Ramp, steady
from ...lib.render.stream import StreamLayer
from ..control import LightControl
from .config import InputConfig

TOPIC_REALTIME: Final = "realtime"


class RealtimeLight:
    """A light that has realtime inputs.

    It handles only the start, the end and the brightness of a stream. The frames go
    straight from the receiving thread to the frame loop.
    """

    def __init__(
        self,
        light: LightControl,
        inputs: Mapping[str, InputConfig],
        on_change: Callable[[], None],
    ) -> None:
        self._light = light
        self._device = light.device
        self._loop = light.device.hass.loop
        self.inputs = dict(inputs)
        self._on_change = on_change
        self.reception = Reception(light.layer.region, self._refresh_soon)
        self._is_stale = False
        self._level = steady(self._brightness)
        # Each input has a layer even while nothing is sent, so that a stream's first
        # frame need not wait for the event loop.
        self._layers: dict[str, StreamLayer] = {}
        # The layer of the last stream that ended, which may still be fading out.
        self._leaving: StreamLayer | None = None

    @callback
    def refresh(self, darkening: float | None = None) -> None:
        """Update the layers after a stream has started or ended.

        A stream that has ended fades out. If the light was turned off, `darkening` is
        the length of that fade in seconds.
        """
        self._is_stale = False
        for key, config in self.inputs.items():
            stream, before = self.reception.streams[key], self._layers.get(key)
            if before and before.stream is not stream:
                self._set_leaving(self._faded(before, darkening))
            self._layers[key] = StreamLayer(
                stream=stream,
                region=self._light.layer.region,
                level=self._level,
                apply_gamma=config.apply_gamma,
            )
            self._device.set_feed(f"realtime {key}", self._layers[key])
        self._light.set_streamed(is_streamed=self._gives_light)
        self._device.listeners.mark(TOPIC_REALTIME)
        self._on_change()

    @callback
    def switched(self, seconds: float) -> None:
        """Follow a command to turn the light on or off."""
        now = self._loop.time()
        if self._light.is_darkened:
            self._hurry(now, seconds)
            self.reception.mute()
            self._level = self._level.finished()
            self.refresh(darkening=seconds)
            return
        self.reception.drop_held_black()
        self.refresh()
        shown = self._level
        if self.reception.muted:
            shown = steady(self._leaving.level.at(now) if self._leaving else 0.0)
        self._hurry(now, seconds)
        self._level = shown.toward(self._brightness, now, seconds)
        # The level is set first, or a frame could slip out at the old one.
        self.refresh()
        self.reception.unmute()
        self._light.set_streamed(is_streamed=self._gives_light)

    @callback
    def follow_brightness(self) -> None:
        """Follow a brightness that was set without turning on, as a scene can do."""
        if self._brightness != self._level.end:
            now, seconds = self._loop.time(), self._device.config.default_transition
            self._level = self._level.toward(self._brightness, now, seconds)
            self.refresh()

    @callback
    def set_enabled(self, *, enabled: bool) -> None:
        """Let the inputs in, or block them."""
        self.reception.set_enabled(enabled=enabled)
        self.refresh()
        if not enabled:
            self._hurry(self._loop.time(), self._device.config.default_transition)

    @callback
    def remove_input(self, key: str) -> None:
        """Forget an input whose port is closed. What it shows fades out."""
        if (source := self.reception.source) and source.input_id == key:
            self.reception.leave(source)
        self.refresh()
        del self.inputs[key], self._layers[key], self.reception.streams[key]
        self._device.set_feed(f"realtime {key}", None)

    @property
    def _brightness(self) -> float:
        """The light's brightness from 0 to 1, also while it is off."""
        return self._light.state.brightness / 255

    @property
    def _gives_light(self) -> bool:
        """Whether a sender's frames show, or its last frame stays and is not black."""
        reception = self.reception
        held = (stream.newest for stream in reception.streams.values())
        return not reception.muted and (
            reception.receiving or any(each is not None and each.any() for each in held)
        )

    def _hurry(self, now: float, seconds: float) -> None:
        """Shorten the fade of a stream that has ended to at most so many seconds."""
        if (leaving := self._leaving) and leaving.cover.ends > now + seconds:
            level = steady(leaving.level.at(now))
            cover = leaving.cover.toward(0, now, seconds)
            self._set_leaving(replace(leaving, level=level, cover=cover))

    def _refresh_soon(self) -> None:
        # A sender that starts and stops without end must not fill the loop's queue.
        if not self._is_stale:
            self._is_stale = True
            self._loop.call_soon_threadsafe(self.refresh)

    def _faded(self, layer: StreamLayer, darkening: float | None) -> StreamLayer:
        now, seconds = self._loop.time(), self._device.config.default_transition
        if darkening is None:
            return replace(layer, cover=layer.cover.toward(0, now, seconds))
        # The stream fades to black before it turns transparent. Otherwise the light
        # beneath, which is fading out as well, would show through.
        dark = now + darkening
        return replace(
            layer,
            level=layer.level.toward(0, now, darkening),
            cover=Ramp(1.0, 0.0, dark, dark + min(darkening, seconds)),
        )

    def _set_leaving(self, layer: StreamLayer) -> None:
        self._leaving = layer
        # Layers of equal size are stacked by key, so "leaving" is beneath "realtime".
        self._device.set_feed(f"leaving {self._light.id}", layer)
