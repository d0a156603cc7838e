"""A running device: its target, and the frames that follow from it."""

from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import Final, NamedTuple
from zlib import crc32

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util import dt as dt_util
from homeassistant.util.signal_type import SignalTypeFormat

from .config import DeviceConfig
from .const import DOMAIN, LOGGER
from .control import LightControl
from .frame_loop import FrameLoop
from .health import Health
from .lib.chips.base import Settings
from .lib.errors import LedDriversError
from .lib.render.layer import Layer
from .lib.render.renderer import Failure, Rendered, Renderer, Stage
from .lib.render.state import EFFECT_OFF
from .port import async_get_port
from .saved import Saved, SavedLight
from .storage import StateStore

type LedDriversEntry = ConfigEntry[LedDevice]

# Sent, by entry id, after each frame and each change of availability.
SIGNAL_VIEW: Final[SignalTypeFormat[()]] = SignalTypeFormat(f"{DOMAIN}_view_{{}}")

# What entities listen to, besides the id of their light.
TOPIC_SETTINGS: Final = "settings"
TOPIC_FORECAST: Final = "forecast"


class _Drawn(NamedTuple):
    frame: Rendered
    forecast: Rendered | None
    failures: list[Failure]


class LedDevice:
    """Holds the target on the event loop, and hands snapshots to the executor."""

    # Both are there once `async_start` has returned.
    frame: Rendered
    forecast: Rendered

    def __init__(
        self,
        hass: HomeAssistant,
        entry: LedDriversEntry,
        config: DeviceConfig,
        store: StateStore,
        saved: Saved,
    ) -> None:
        self.hass = hass
        self.entry = entry
        self.config = config
        self.port = async_get_port(hass, entry.entry_id)
        self.health = Health(hass, entry)
        self.settings = saved.settings
        self.power_on_behavior = saved.power_on_behavior
        now, whole = hass.loop.time(), config.geometry
        layers = {
            light: saved.lights[light].layer(region, region.within(whole), now)
            for light, region in config.regions().items()
        }
        self.stage = Stage(
            config.layout(self.settings), config.tuning(self.settings), layers
        )
        self.lights = {light: LightControl(self, light) for light in layers}
        self._store = store
        self._renderer = Renderer(seed=crc32(entry.entry_id.encode()))
        self._loop = FrameLoop(hass, entry, self._async_draw, config.max_fps)
        self._listeners: defaultdict[str, list[CALLBACK_TYPE]] = defaultdict(list)
        self._revision = 0
        self._forecast_revision = -1

    async def async_start(self) -> None:
        """Open the device and show the first frame, or raise and stay stopped."""
        link = self.port.link
        try:
            await self.port.async_run(lambda: link.connect(self.config.connection))
            await self._loop.async_draw()
        except BaseException:
            self._loop.stop()
            raise

    async def async_stop(self, *, darken: bool = False) -> None:
        """Close the device, leaving its LEDs dark or at the target."""
        self._loop.stop()
        link, stage, settings = self.port.link, self.stage.finished(), self.settings
        now, wall = self.hass.loop.time(), dt_util.now()

        def leave_at_target() -> None:
            # Or a fade or notification that was cut short would stay on the LEDs.
            with suppress(LedDriversError):
                self._show(stage, settings, now, wall, verify=False)
            link.close()

        await self.port.async_release(link.darken if darken else leave_at_target)
        await self._store.async_flush()

    async def async_draw(self) -> None:
        """Return when the target's first frame is on the wire."""
        await self._loop.async_draw()

    @callback
    def async_listen(self, topic: str, listener: CALLBACK_TYPE) -> Callable[[], None]:
        """Call a listener when a topic or the availability changes."""
        self._listeners[topic].append(listener)
        return lambda: self._listeners[topic].remove(listener)

    @callback
    def set_layer(self, light: str, layer: Layer) -> None:
        """Replace a light's layer."""
        before = self.stage.layers[light]
        self.stage = replace(self.stage, layers={**self.stage.layers, light: layer})
        if layer.state != before.state:
            self._revision += 1
            self.save()
            self._tell(light)

    @callback
    def set_setting(self, key: str, value: int | str) -> None:
        """Set a register field. The scan count also sets the picture's height."""
        self.settings = {**self.settings, key: value}
        self.stage = replace(self.stage, layout=self.config.layout(self.settings))
        self._revision += 1
        self.save()
        self._tell(TOPIC_SETTINGS)

    @callback
    def set_power_on_behavior(self, behavior: str) -> None:
        """Choose what the lights do when Home Assistant starts."""
        self.power_on_behavior = behavior
        self.save()
        self._tell(TOPIC_SETTINGS)

    @callback
    def save(self) -> None:
        """Have the target saved soon."""
        self._store.save_soon(self.snapshot)

    @callback
    def snapshot(self) -> Saved:
        """Return all that the user has set."""
        now = self.hass.loop.time()
        lights = {
            light: SavedLight(layer.state, layer.runs[-1].time_at(now))
            for light, layer in self.stage.layers.items()
        }
        return Saved(self.config.rows, self.settings, self.power_on_behavior, lights)

    async def _async_draw(self, now: float, verify: bool) -> float:  # noqa: FBT001
        stage, settings, revision = self.stage, self.settings, self._revision
        wall, is_new = dt_util.now(), revision != self._forecast_revision

        def draw() -> _Drawn:
            return _Drawn(
                self._show(stage, settings, now, wall, verify=verify),
                self._renderer.forecast(stage, wall) if is_new else None,
                self._renderer.take_failures(),
            )

        try:
            self.frame, forecast, failures = await self.port.async_run(draw)
        except LedDriversError as error:
            self._report(error)
            raise
        if forecast:
            self.forecast, self._forecast_revision = forecast, revision
            self._tell(TOPIC_FORECAST)
        self._report(None)
        for failure in failures:
            self._stop_effect(failure)
        return 0 if failures else self.frame.lasts

    def _show(
        self,
        stage: Stage,
        settings: Settings,
        now: float,
        wall: datetime,
        *,
        verify: bool,
    ) -> Rendered:
        """Render and send a frame, in the executor."""
        frame = self._renderer.render(stage, now, wall)
        self.port.link.show(stage.layout.spread(frame.codes), settings, verify=verify)
        return frame

    def _stop_effect(self, failure: Failure) -> None:
        for light, layer in self.stage.layers.items():
            if layer.runs[-1].identity is failure.run.identity:
                state = replace(layer.state, effect=EFFECT_OFF)
                self.set_layer(light, layer.adjusted(state, self.hass.loop.time(), 0))
        LOGGER.error(
            "An effect on %s failed and was stopped",
            self.entry.title,
            exc_info=failure.error,
        )

    def _report(self, error: LedDriversError | None) -> None:
        if self.health.report(error):
            self._tell(*self._listeners)
        async_dispatcher_send(self.hass, SIGNAL_VIEW.format(self.entry.entry_id))

    def _tell(self, *topics: str) -> None:
        for topic in topics:
            for listener in self._listeners[topic]:
                listener()
