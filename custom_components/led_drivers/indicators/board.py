"""All the indicators of one device."""

from collections.abc import Iterator
from dataclasses import replace
import math
from typing import Final

import numpy as np

from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN, LOGGER
from ..errors import async_raise_issue
from ..lib.errors import InputError
from ..lib.render.lamps import Lamp, Lamps
from ..lib.render.leds import Outputs
from ..lib.render.state import WHITE
from ..runtime.device import SIGNAL_VIEW, LedDevice
from ..runtime.listeners import TOPIC_ENTITIES
from ..storage.indicators import Indicator, SavedIndicators
from .follower import Follower
from .look import Looks

MAX_INDICATORS: Final = 500
TOPIC_INDICATORS: Final = "indicators"

_MOST_NAMED: Final = 20
# The preview and the supply current follow entities this many seconds late, so that
# a burst of changes is recorded once and none of its frames waits for a forecast.
_FORECAST_DELAY: Final = 1.0


class Board:
    """Keeps the indicators saved, and their lamps in the device's target."""

    def __init__(self, device: LedDevice) -> None:
        self._device, self._hass = device, device.hass
        self._followers: dict[str, Follower] = {}
        self._sought: dict[object, Lamp] = {}
        self._hidden_until = -math.inf
        self._placed_on = self._present_leds()
        self._forecast = Debouncer(
            self._hass,
            LOGGER,
            cooldown=_FORECAST_DELAY,
            immediate=False,
            function=self._renew_forecast,
        )
        self._issue_id = f"{device.entry.entry_id}_indicators"
        # It changes whenever an indicator or its place does.
        self.revision = object()

    @property
    def saved(self) -> SavedIndicators:
        """The indicators, and whether they show."""
        return self._device.store.indicators

    def placed(self) -> Iterator[tuple[Indicator, Outputs | None]]:
        """Yield each indicator with its outputs, or None if the device lacks some."""
        for name, indicator in self.saved.by_name.items():
            yield indicator, self._followers[name].outputs

    @callback
    def start(self) -> None:
        """Follow the saved indicators until the entry is unloaded."""
        device = self._device
        device.entry.async_on_unload(self._stop)
        drawn = SIGNAL_VIEW.format(device.entry.entry_id)
        device.entry.async_on_unload(
            async_dispatcher_connect(self._hass, drawn, self._follow_layout)
        )
        by_name = {
            name: self._follow(indicator)
            for name, indicator in self.saved.by_name.items()
        }
        self._save(replace(self.saved, by_name=by_name))

    def check(self, indicator: Indicator) -> None:
        """Raise `InputError` if an indicator cannot be set here."""
        if len({*self.saved.by_name, indicator.name}) > MAX_INDICATORS:
            raise InputError("too_many_indicators", limit=MAX_INDICATORS)
        self._device.outputs_of(indicator.leds)
        Looks(self._hass, indicator).check()

    @callback
    def set(self, indicator: Indicator) -> None:
        """Add an indicator on top, or change the one of its name where it lies."""
        by_name = {**self.saved.by_name, indicator.name: self._follow(indicator)}
        self._save(replace(self.saved, by_name=by_name))

    @callback
    def remove(self, name: str) -> None:
        """Remove an indicator, if there is one of this name."""
        if follower := self._followers.pop(name, None):
            follower.stop()
            by_name = {key: self.saved.by_name[key] for key in self._followers}
            # The switch goes with the last one, and must not hide the next.
            self._save(SavedIndicators(by_name, self.saved.enabled or not by_name))

    @callback
    def set_enabled(self, *, enabled: bool) -> None:
        """Show or hide them all."""
        self._save(replace(self.saved, enabled=enabled))

    @callback
    def make_way(self, seconds: float) -> None:
        """Hide them while the test picture shows."""
        self._hidden_until = self._hass.loop.time() + seconds
        self._show()

    @callback
    def seek(self, outputs: Outputs) -> CALLBACK_TYPE:
        """Light some LEDs so that they can be found, and return what ends that."""
        key, levels = object(), np.ones(len(outputs), np.float32)
        self._sought[key] = Lamp(outputs, levels, WHITE, blinks=True)
        self._show()

        @callback
        def end() -> None:
            del self._sought[key]
            self._show()

        return end

    def _follow(self, indicator: Indicator) -> Indicator:
        """Start following an indicator, and return it with its entity's present ids."""
        if before := self._followers.get(indicator.name):
            before.stop()
        follower = Follower(self._hass, indicator, self._changed, self._renamed)
        self._followers[indicator.name] = follower
        self._place(indicator)
        source = follower.entity_id
        entry = er.async_get(self._hass).async_get(source) if source else None
        registry_id = entry.id if entry else indicator.registry_id
        return replace(indicator, source=source, registry_id=registry_id)

    def _place(self, indicator: Indicator) -> None:
        try:
            outputs = self._device.outputs_of(indicator.leds)
        except InputError:
            outputs = None
        self._followers[indicator.name].place(outputs)

    @callback
    def _renamed(self, name: str, entity_id: str) -> None:
        self.set(replace(self.saved.by_name[name], source=entity_id))

    @callback
    def _changed(self, is_step: bool) -> None:  # noqa: FBT001
        self._show()
        # A bar that runs for hours must not fill the recorder.
        if self.saved.enabled and not is_step:
            self._forecast.async_schedule_call()

    @callback
    def _renew_forecast(self) -> None:
        self._device.renew_forecast()
        self._show()

    def _present_leds(self) -> object:
        """Return all that decides which LEDs the device has."""
        return self._device.full_layout, self._device.scan_counts

    @callback
    def _follow_layout(self) -> None:
        """Follow the scan count, and the gaps that a canvas learns from its members."""
        before, self._placed_on = self._placed_on, self._present_leds()
        if self._followers and self._placed_on != before:
            for indicator in self.saved.by_name.values():
                self._place(indicator)
            self._save(self.saved)

    def _save(self, saved: SavedIndicators) -> None:
        device, before = self._device, self.saved
        device.store.save_indicators(saved)
        if bool(saved.by_name) != bool(before.by_name):
            device.listeners.mark(TOPIC_ENTITIES)
        if saved.enabled != before.enabled:
            device.listeners.mark(TOPIC_INDICATORS)
        self.revision = object()
        self._report_stranded()
        device.renew_forecast()
        self._show()

    @callback
    def _show(self) -> None:
        followers = self._followers.values() if self.saved.enabled else ()
        lamps = tuple(each.lamp for each in followers if each.lamp)
        is_hidden = self._hass.loop.time() < self._hidden_until
        if lamps or self._sought or is_hidden:
            sought = tuple(self._sought.values())
            self._device.set_indicators(Lamps(lamps, sought, self._hidden_until))
        else:
            self._device.set_indicators(None)

    def _report_stranded(self) -> None:
        names = [name for name, each in self._followers.items() if each.outputs is None]
        if not names:
            ir.async_delete_issue(self._hass, DOMAIN, self._issue_id)
            return
        listed = ", ".join(names[:_MOST_NAMED]) + "…" * (len(names) > _MOST_NAMED)
        async_raise_issue(
            self._hass,
            self._issue_id,
            "indicators_stranded",
            {"name": self._device.entry.title, "indicators": listed},
            is_warning=True,
        )

    @callback
    def _stop(self) -> None:
        self._forecast.async_shutdown()
        for follower in self._followers.values():
            follower.stop()
        ir.async_delete_issue(self._hass, DOMAIN, self._issue_id)
