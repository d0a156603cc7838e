"""A running canvas: a device whose LEDs are those of its members."""

import asyncio
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Final, override

import numpy as np

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN, LOGGER
from ..errors import async_raise_issue, translated
from ..lib.canvas.lamps import lamps_on
from ..lib.canvas.patch import Patch
from ..lib.canvas.projector import CanvasProjector
from ..lib.chips.base import SCAN_COUNT
from ..lib.errors import InputError, LedDriversError
from ..lib.projector import Projector
from ..lib.render.lamps import Lamp, Lamps
from ..lib.render.layout import Layout
from ..lib.render.leds import Outputs, check_scanned, outputs_of
from ..lib.render.ramp import Ramp
from ..lib.render.state import WHITE
from .canvas_config import CONF_MEMBERS, CanvasConfig, Member, stored_members
from .device import RUNNING, SIGNAL_PRESENCE, LedDevice

_MEMBER_DELETED: Final = "member_deleted"


class Canvas(LedDevice):
    """Gives each running member its patch, the part of the picture that it shows.

    The canvas and its members may start and stop in any order.
    """

    config: CanvasConfig
    # Each member's patch, by the member's entry id.
    _patches: dict[str, Patch]

    @override
    async def async_start(self) -> None:
        # The first frame is drawn before members get their patches, so none blinks.
        await super().async_start()
        hass, entry = self.hass, self.entry
        entry.async_on_unload(self._unloaded)
        entry.async_on_unload(
            async_dispatcher_connect(hass, SIGNAL_PRESENCE, self._meet)
        )
        entry.async_on_unload(
            async_dispatcher_connect(
                hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed
            )
        )
        for entry_id in self._patches:
            self._meet(entry_id)
        self._report_problem()
        await self.frames.async_draw()

    @override
    async def async_stop(self, *, darken: bool = False) -> None:
        await super().async_stop(darken=darken)
        for patch in self._patches.values():
            patch.is_final = True

    @property
    @override
    def full_layout(self) -> Layout:
        # Unlike that of the config, it has the gaps that the members have told of.
        return self.target.layout

    @property
    @override
    def scan_counts(self) -> list[int]:
        return [count for member, _ in self._covered() for count in member.scan_counts]

    @override
    def outputs_of(self, leds: str) -> Outputs:
        outputs = outputs_of(leds, self.full_layout)
        lamps = Lamps((Lamp(outputs, np.ones(len(outputs), np.float32), WHITE),))
        for member, patch in self._covered():
            share = self._share_of(member, patch, lamps)
            try:
                for lamp in share.lamps if share else ():
                    check_scanned(
                        leds, lamp.outputs, member.full_layout, *member.scan_counts
                    )
            except InputError as error:
                error.placeholders["light"] = member.entry.title
                raise
        return outputs

    @override
    async def async_draw_all(self) -> None:
        await super().async_draw_all()
        for member, patch in [*self._covered()]:
            if patch.is_present and not patch.is_slow:
                # A member reports its own faults.
                with suppress(LedDriversError):
                    await member.frames.async_draw()

    @override
    @callback
    def set_indicators(self, lamps: Lamps | None, canvas: str | None = None) -> None:
        super().set_indicators(lamps, canvas)
        self._share_indicators()

    @override
    @callback
    def set_dimming(self, dimming: Ramp[float]) -> None:
        super().set_dimming(dimming)
        self._share_indicators()

    def describe_members(self) -> list[dict[str, object]]:
        """Return what a bug report needs to know of each member."""
        return [
            {"entry_id": entry_id, "present": patch.is_present, "slow": patch.is_slow}
            for entry_id, patch in self._patches.items()
        ]

    @override
    def _create_projector(self, seed: int) -> Projector:
        config, clock = self.config, self.hass.loop.time
        whole, places = config.arrangement
        self._patches = {
            member.entry_id: Patch(place, member.geometry, whole, clock)
            for member, place in zip(config.members, places, strict=True)
        }
        return CanvasProjector([*self._patches.values()], seed, clock, config.max_fps)

    @callback
    def _meet(self, entry_id: str) -> None:
        """Catch up with a member that has come or gone, or scans other rows."""
        if not (patch := self._patches.get(entry_id)):
            return
        member = self.hass.data[RUNNING].get(entry_id)
        if member and member.target.feeds.get(self.entry.entry_id) is not patch:
            self._cover(member, patch)
        is_present = bool(member and member.health.available and self._fits(patch))
        if is_present != patch.is_present:
            patch.set_present(is_present=is_present)
            self._revision += 1
        self.frames.draw_soon()

    def _fits(self, patch: Patch) -> bool:
        """Tell whether a member and the canvas have pixels, or the same digits."""
        member, whole = patch.member, self.config.geometry
        return (member.digits, member.strokes) == (whole.digits, whole.strokes)

    def _cover(self, member: LedDevice, patch: Patch) -> None:
        """Have a member show its patch, and take note of its present layout."""
        config, settings = self.config, member.config.default_settings
        layout = member.config.layout(settings)
        if layout.geometry == patch.member:
            first_row = member.config.layout({**settings, SCAN_COUNT: 1})
            y, x, _ = np.argwhere(layout.outputs == first_row.outputs.flat[0])[0]
            patch.first_row_at = int(y), int(x)
            config.gaps = {**config.gaps, patch.place: layout.gaps}
            self.target = replace(self.target, layout=config.layout(self.settings))
        else:
            self._resize(Member(member.entry.entry_id, layout.geometry))
        if self._fits(patch):
            member.set_feed(self.entry.entry_id, patch)
            self._share_indicators()

    def _covered(self) -> Iterator[tuple[LedDevice, Patch]]:
        """Yield each running member that shows its patch."""
        for entry_id, patch in self._patches.items():
            member = self.hass.data[RUNNING].get(entry_id)
            if member and member.target.feeds.get(self.entry.entry_id) is patch:
                yield member, patch

    def _share_indicators(self) -> None:
        """Hand each member its indicators, which it keeps within its own limits."""
        target, lamps = self.target, None
        if target.indicators:
            lamps = replace(target.indicators[0], dimming=target.dimming)
        for member, patch in self._covered():
            share = lamps and self._share_of(member, patch, lamps)
            member.set_indicators(share, self.entry.entry_id)

    def _share_of(self, member: LedDevice, patch: Patch, lamps: Lamps) -> Lamps | None:
        """Return the lamps that lie on a member, unless its size has changed."""
        if (layout := member.full_layout).geometry != patch.member:
            return None
        return lamps_on(layout, patch.place, self.full_layout.geometry, lamps)

    def _resize(self, changed: Member) -> None:
        """Store a member's new size, which reloads the canvas."""
        members = [
            changed if member.entry_id == changed.entry_id else member
            for member in map(Member.of, self.entry.data[CONF_MEMBERS])
        ]
        data = {**self.entry.data, CONF_MEMBERS: stored_members(members)}
        try:
            CanvasConfig.of(self.entry, data=data).check_size()
        except InputError as error:
            LOGGER.warning("%s keeps its size: %s", self.entry.title, translated(error))
        else:
            self.hass.config_entries.async_update_entry(self.entry, data=data)

    @callback
    def _unloaded(self) -> None:
        ir.async_delete_issue(self.hass, DOMAIN, self._issue_id)
        self.hass.async_create_background_task(self._async_uncover(), "uncover")

    async def _async_uncover(self) -> None:
        """Give the members their own lights back, unless the canvas was only reloaded.

        A reload holds the lock until it has replaced our patches with new ones.
        """
        async with self.entry.setup_lock:
            for member, _ in self._covered():
                member.set_indicators(None, self.entry.entry_id)
                member.set_feed(self.entry.entry_id, None)

    @callback
    def _entry_changed(self, change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if change is ConfigEntryChange.REMOVED and entry.entry_id in self._patches:
            self._report_problem()

    @property
    def _issue_id(self) -> str:
        return f"{self.entry.entry_id}_members"

    def _report_problem(self) -> None:
        """Raise a repair issue if a member was deleted, or no longer fits in."""
        numbers = [
            str(number)
            for number, entry_id in enumerate(self._patches, 1)
            if not self.hass.config_entries.async_get_entry(entry_id)
        ]
        key, placeholders = _MEMBER_DELETED, {"numbers": ", ".join(numbers)}
        if not numbers:
            try:
                self.config.check_members()
                self.config.check_segments()
            except InputError as error:
                key, placeholders = error.key, error.placeholders
            else:
                return
        async_raise_issue(
            self.hass,
            self._issue_id,
            key,
            {"name": self.entry.title, **placeholders},
            is_warning=True,
        )


async def async_stop_all(hass: HomeAssistant) -> None:
    """Stop every device. Canvases go first, so that members keep their last frame."""
    for canvases in True, False:
        await asyncio.gather(
            *(
                device.async_stop()
                for device in hass.data[RUNNING].values()
                if isinstance(device, Canvas) == canvases
            )
        )
