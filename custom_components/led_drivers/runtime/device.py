"""A running device: its target, and the frames that follow from it."""

from collections.abc import Callable
from functools import partial
from typing import Final
from zlib import crc32

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType, SignalTypeFormat

from ..const import DOMAIN, LOGGER
from ..lib.base.records import replace
from ..lib.chips.base import SCAN_COUNT
from ..lib.errors import LedDriversError
from ..lib.frame_loop import Report, Request
from ..lib.projector import Projector, TimedTarget
from ..lib.render.lamps import Lamps
from ..lib.render.layer import Layer
from ..lib.render.layout import Layout
from ..lib.render.leds import Outputs, outputs_of
from ..lib.render.ramp import Ramp
from ..lib.render.renderer import Failure, Rendered, Target
from ..lib.render.state import EFFECT_OFF
from ..lib.render.stream import Feed
from ..lib.render.trial import Trial
from ..storage.format import Saved, SavedLight
from ..storage.store import EntryStore
from .config import EntryConfig
from .frame_jobs import FrameJobs, Outcome
from .health import Health
from .jobs import async_get_jobs
from .listeners import TOPIC_FORECAST, TOPIC_SETTINGS, Listeners

# Sent, by entry id, when a frame is new, starts or stops moving, or fails.
SIGNAL_VIEW: Final[SignalTypeFormat[()]] = SignalTypeFormat(f"{DOMAIN}_view_{{}}")
# Sent with an entry id when its device starts, stops, fails, recovers or scans other
# rows.
SIGNAL_PRESENCE: Final[SignalType[str]] = SignalType(f"{DOMAIN}_presence")
# By entry id, from just before a device's first frame until it stops.
RUNNING: Final[HassKey[dict[str, LedDevice]]] = HassKey(f"{DOMAIN}_running")


class LedDevice:
    """Holds the target on the event loop, and hands snapshots to the executor."""

    # There once `async_start` has returned.
    forecast: Rendered

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        config: EntryConfig,
        store: EntryStore,
        saved: Saved,
    ) -> None:
        self.hass = hass
        self.entry = entry
        self.config = config
        self.jobs = async_get_jobs(hass, entry.entry_id)
        self.health = Health(hass, entry)
        self.listeners = Listeners(hass)
        self.settings = saved.settings
        self.power_on_behavior = saved.power_on_behavior
        self.auto_brightness = saved.auto_brightness
        now, whole = hass.loop.time(), config.geometry
        layers = {
            light: saved.lights[light].layer(region, region.within(whole), now)
            for light, region in config.regions().items()
        }
        self.target = Target(
            config.layout(self.settings), config.tuning(self.settings), layers
        )
        self.store, self.history = store, store.history
        self._projector = self._create_projector(crc32(entry.entry_id.encode()))
        self.frames = FrameJobs(
            hass, self.jobs, self._projector, self._make_request, self._drawn
        )
        self._revision = 0
        # Its own indicators under None, and those of each canvas under its entry id.
        self._lamps: dict[str | None, Lamps] = {}
        # By light: what deals with content that fails, in place of ending the effect.
        self.on_failure: dict[str, Callable[[Failure], None]] = {}

    @property
    def is_running(self) -> bool:
        """Whether it has started, and has not stopped or been replaced by a reload."""
        return self.hass.data[RUNNING].get(self.entry.entry_id) is self

    @property
    def full_layout(self) -> Layout:
        """The layout with every wired row scanned, by which LEDs are numbered."""
        return self.config.full_layout

    @property
    def scan_counts(self) -> list[int]:
        """How many GRIDs each of its chips scans, or 0 for a strip."""
        return [int(self.settings.get(SCAN_COUNT, 0))]

    def outputs_of(self, leds: str) -> Outputs:
        """Return the outputs of some LEDs, or raise if it cannot light them all."""
        return outputs_of(leds, self.full_layout, *self.scan_counts)

    async def async_draw_all(self) -> None:
        """Return when the present target is on the LEDs, with its indicators."""
        await self.frames.async_draw()

    async def async_start(self) -> None:
        """Open the device and show the first frame."""
        # This also runs when the set-up fails.
        self.entry.async_on_unload(self._withdraw)
        await self._async_connect()
        self.hass.data[RUNNING][self.entry.entry_id] = self
        self._announce()
        await self.frames.async_draw()

    async def async_stop(self, *, darken: bool = False) -> None:
        """Close the device, leaving its LEDs dark or at the target."""
        self.store.close()
        self._withdraw()
        self.listeners.tell()
        # A fade or notification that is cut short must not stay on the LEDs.
        target = self.target.finished()
        last = TimedTarget(target, self.settings, self.hass.loop.time(), dt_util.now())
        leave = partial(self._projector.leave, last)
        await self.jobs.async_release(self.jobs.link.darken if darken else leave)
        await self.store.async_close()

    @callback
    def set_layer(self, light: str, layer: Layer) -> None:
        """Replace a light's layer."""
        before = self.target.layers[light]
        self.target = replace(self.target, layers={**self.target.layers, light: layer})
        if layer.state != before.state:
            self._revision += 1
            self.save()
            self.history.remember(light, before.state, layer.state)
            self.listeners.mark(light)

    @callback
    def set_feed(self, key: str, feed: Feed | None) -> None:
        """Show a stream, change the way it shows, or take it away. Nothing is saved."""
        feeds = {**self.target.feeds}
        if feed:
            feed.stream.on_put = self.frames.picture_put
            feeds[key] = feed
        elif not feeds.pop(key, None):
            return
        ranked = sorted(feeds.items(), key=lambda item: (item[1].rank, item[0]))
        self.target = replace(self.target, feeds=dict(ranked))
        self.frames.draw_soon()

    @callback
    def set_indicators(self, lamps: Lamps | None, canvas: str | None = None) -> None:
        """Show its own indicators or those of a canvas, or take them away."""
        if lamps:
            self._lamps[canvas] = lamps
        elif not self._lamps.pop(canvas, None):
            return
        ranked = sorted(self._lamps, key=lambda owner: (owner is None, owner))
        indicators = tuple(self._lamps[owner] for owner in ranked)
        self.target = replace(self.target, indicators=indicators)
        if self.is_running:
            self.frames.draw_soon()

    @callback
    def renew_forecast(self) -> None:
        """Have the next frame bring the preview and the supply current up to date."""
        self._revision += 1

    @callback
    def set_dimming(self, dimming: Ramp[float]) -> None:
        """Scale the brightness of all that shows. Nothing is saved or reported."""
        self.target = replace(self.target, dimming=dimming)

    @callback
    def set_trial(self, trial: Trial | None) -> None:
        """Show a pattern in place of all else, or end it. Nothing is saved."""
        self.target = replace(self.target, trial=trial)

    def covered_by(self, light: str) -> str | None:
        """Return the kind of the topmost stream that shows on any of a light."""
        region, feeds = self.target.layers[light].region, self.target.feeds.values()
        kinds = [feed.kind for feed in feeds if feed.shows_on(region)]
        return kinds[-1] if kinds else None

    @callback
    def set_setting(self, key: str, value: int | str) -> None:
        """Set a register field. The scan count also sets the frame's height."""
        self.settings = {**self.settings, key: value}
        self.target = replace(
            self.target,
            layout=self.config.layout(self.settings),
            tuning=self.config.tuning(self.settings),
        )
        self._revision += 1
        self.save()
        self.listeners.mark(TOPIC_SETTINGS)
        if key == SCAN_COUNT:
            self._announce()

    @callback
    def set_power_on_behavior(self, behavior: str) -> None:
        """Choose what the lights do when Home Assistant starts."""
        self.power_on_behavior = behavior
        self.save()
        self.listeners.mark(TOPIC_SETTINGS)
        self.listeners.tell()

    @callback
    def set_auto_brightness(self, *, enabled: bool) -> None:
        """Choose whether the LEDs follow the room's light."""
        self.auto_brightness = enabled
        self.save()
        self.listeners.mark(TOPIC_SETTINGS)

    @callback
    def save(self) -> None:
        """Have the target saved soon."""
        self.store.save_state(self.snapshot)

    @callback
    def snapshot(self) -> Saved:
        """Return all that the user has set."""
        now = self.hass.loop.time()
        lights = {
            light: SavedLight.of(layer, now)
            for light, layer in self.target.layers.items()
        }
        return Saved(
            self.config.rows,
            self.settings,
            self.power_on_behavior,
            lights,
            self.auto_brightness,
        )

    def _create_projector(self, seed: int) -> Projector:
        return Projector(self.jobs.link, seed, self.hass.loop.time, self.config.max_fps)

    async def _async_connect(self) -> None:
        if connection := self.config.connection:
            await self.jobs.async_run(partial(self.jobs.link.connect, connection))

    @callback
    def _withdraw(self) -> None:
        self.frames.stop()
        if self.hass.data[RUNNING].pop(self.entry.entry_id, None):
            self._announce()

    def _announce(self) -> None:
        async_dispatcher_send(self.hass, SIGNAL_PRESENCE, self.entry.entry_id)

    def _make_request(self) -> Request:
        return Request(self.target, self.settings, self._revision)

    @callback
    def _drawn(self, outcome: Outcome) -> None:
        if isinstance(outcome, Report):
            if outcome.forecast is not getattr(self, "forecast", None):
                self.forecast = outcome.forecast
                self.listeners.mark(TOPIC_FORECAST)
            for failure in outcome.failures:
                self._stop_effect(failure)
            self._report(None)
        elif outcome:
            self._report(outcome)
        async_dispatcher_send(self.hass, SIGNAL_VIEW.format(self.entry.entry_id))

    def _stop_effect(self, failure: Failure) -> None:
        for light, layer in self.target.layers.items():
            if layer.runs[-1].identity is failure.run.identity:
                if failure.run.is_view and (handle := self.on_failure.get(light)):
                    handle(failure)
                    return
                state = replace(layer.state, effect=EFFECT_OFF)
                self.set_layer(light, layer.adjusted(state, self.hass.loop.time(), 0))
                self.frames.draw_soon()
        LOGGER.error(
            "An effect on %s failed and was stopped",
            self.entry.title,
            exc_info=failure.error,
        )

    def _report(self, error: LedDriversError | None) -> None:
        if self.health.report(error, self.jobs.link.warning):
            self.listeners.mark_all()
            self._announce()
        self.listeners.tell()
