"""A device's inputs: their ports, their repair issues and their saved switches."""

import asyncio
from collections.abc import Mapping
from datetime import datetime, timedelta
from functools import partial
from typing import Any, Final

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN, MAIN
from ...errors import async_raise_issue
from ...lib.errors import HostSetupError
from ...lib.realtime.inputs import Input
from ...lib.realtime.ports import Ports
from ...storage.realtime import SavedRealtime
from ..control import SIGNAL_SWITCHED, LightControl
from ..listeners import TOPIC_ENTITIES
from .config import InputConfig, inputs_of
from .light import RealtimeLight

_PORTS: Final[HassKey[Ports]] = HassKey(f"{DOMAIN}_ports")
# Opening is tried again, since another program may release the port, and after a
# power cut the network may come up later than we do.
_RETRY_INTERVAL: Final = timedelta(seconds=30)


@callback
@singleton(_PORTS)
def async_get_ports(hass: HomeAssistant) -> Ports:
    """Return the ports, which all devices share."""
    return Ports(hass.loop.time)


class RealtimeInputs:
    """All the inputs of one entry. With none, it opens and runs nothing."""

    def __init__(self, lights: Mapping[str, LightControl]) -> None:
        device = lights[MAIN].device
        self._hass, self._entry = device.hass, device.entry
        self._controls = lights
        self._store = device.store
        self._ports = async_get_ports(self._hass)
        self._listeners = device.listeners
        self._configs: dict[str, InputConfig] = {}
        self._problems: dict[str, HostSetupError] = {}
        self._running = False
        # Held while ports are opened or closed, so that none opens after the stop.
        self._turn = asyncio.Lock()
        # The lights that have an input, by their ids.
        self.lights: dict[str, RealtimeLight] = {}
        self._inputs: dict[str, Input] = {}
        self._stop_retrying: CALLBACK_TYPE | None = None

    async def async_start(self) -> None:
        """Open the ports. One that cannot be opened raises a repair issue."""
        hass, entry = self._hass, self._entry
        self._running = True
        signal = SIGNAL_SWITCHED.format(entry.entry_id)
        for undo in (
            self._async_stop,
            async_dispatcher_connect(hass, signal, self._switched),
            hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self._async_stop),
        ):
            entry.async_on_unload(undo)
        for light in self._controls:
            changed = partial(self._changed, light)
            entry.async_on_unload(self._listeners.listen(light, changed))
        await self.async_follow_entry()

    async def async_follow_entry(self) -> None:
        """Add, replace and remove inputs to match the entry. The rest keep running."""
        configs, had_inputs = inputs_of(self._entry), {*self.lights}
        async with self._turn:
            if not self._running:
                return
            # Read the switches first, as removing an input can change what is saved.
            saved = self._store.realtime
            for key, config in [*self._configs.items()]:
                if config != configs.get(key):
                    await self._async_remove(key)
            for key, config in configs.items():
                if key not in self._configs:
                    self._add(key, config, saved.get(config.light, SavedRealtime()))
            self.lights = {key: one for key, one in self.lights.items() if one.inputs}
            for light in self.lights.values():
                light.refresh()
            # This forgets the switch of a light that has lost its last input.
            self._save()
            self._keep_retrying(is_needed=bool(self._inputs))
        if had_inputs != self.lights.keys():
            self._listeners.mark(TOPIC_ENTITIES)
        await self._async_open()
        self._listeners.tell()

    def describe(self, key: str) -> dict[str, Any]:
        """Return an input's status and packet counts, for diagnostics."""
        problem = self._problems.get(key)
        facts: dict[str, Any] = {
            "error": problem and {"key": problem.key, **problem.placeholders}
        }
        if item := self._inputs.get(key):
            reception, receiver = item.reception, self._ports.receiver_of(item)
            source = reception.source
            facts |= {
                "listening_on": receiver and "{}:{}".format(*item.settings.endpoint),
                "multicast_on": sorted(receiver.interfaces if receiver else ()),
                "universes": [*item.node.universes],
                "packets_taken": item.taken,
                "packets_dropped": {str(why): n for why, n in item.dropped.items()},
                "last_refused": item.last_refused,
                "sender": source.address if source and source.input_id == key else None,
                "light": {
                    "pixels": reception.pixel_count,
                    "enabled": reception.enabled,
                    "receiving": reception.receiving,
                    "turned_off": reception.muted,
                    "whole_frames": reception.whole_frames,
                    "unfinished_frames": reception.unfinished_frames,
                },
            }
        return facts

    def _add(self, key: str, config: InputConfig, saved: SavedRealtime) -> None:
        self._configs[key] = config
        if not (control := self._controls.get(config.light)):
            self._report(key, HostSetupError("input_segment_gone"))
            return
        if not (light := self.lights.get(control.id)):
            light = self.lights[control.id] = RealtimeLight(control, {}, self._save)
            light.reception.enabled = saved.enabled
        if saved.muted and not control.state.on and not light.reception.receiving:
            light.reception.stay_muted(self._hass.loop.time())
        title, segment = self._entry.title, self._entry.subentries.get(control.id)
        name = f"{title} {segment.title}" if segment else title
        self._inputs[key] = Input(key, name, config.settings, light.reception)
        light.inputs[key] = config

    async def _async_remove(self, key: str) -> None:
        config = self._configs.pop(key)
        self._report(key, None)
        if item := self._inputs.pop(key, None):
            await self._hass.async_add_executor_job(self._ports.close, item)
            self.lights[config.light].remove_input(key)

    def _keep_retrying(self, *, is_needed: bool) -> None:
        if self._stop_retrying:
            self._stop_retrying()
            self._stop_retrying = None
        if is_needed:
            self._stop_retrying = async_track_time_interval(
                self._hass, self._async_open, _RETRY_INTERVAL, cancel_on_shutdown=True
            )

    @callback
    def _save(self) -> None:
        if self._running:
            self._store.save_realtime(
                {
                    key: SavedRealtime(light.reception.enabled, light.reception.muted)
                    for key, light in self.lights.items()
                }
            )

    @callback
    def _switched(self, light: str, seconds: float) -> None:
        if light in self.lights:
            self.lights[light].switched(seconds)

    @callback
    def _changed(self, light: str) -> None:
        if light in self.lights:
            self.lights[light].follow_brightness()

    async def _async_open(self, _now: datetime | None = None) -> None:
        async with self._turn:
            for key, item in self._inputs.items() if self._running else ():
                try:
                    await self._hass.async_add_executor_job(self._ports.open, item)
                except HostSetupError as error:
                    self._report(key, error)
                else:
                    self._report(key, None)

    async def _async_stop(self, _event: Event | None = None) -> None:
        self._running = False
        async with self._turn:
            self._keep_retrying(is_needed=False)
            for item in self._inputs.values():
                await self._hass.async_add_executor_job(self._ports.close, item)
        for key in self._configs:
            self._report(key, None)

    def _report(self, key: str, problem: HostSetupError | None) -> None:
        if problem is None:
            if self._problems.pop(key, None):
                ir.async_delete_issue(self._hass, DOMAIN, key)
            return
        self._problems[key] = problem
        async_raise_issue(
            self._hass,
            key,
            problem.key,
            problem.placeholders | {"name": self._entry.title},
        )
