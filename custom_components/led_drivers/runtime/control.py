"""The commands that one light takes."""

from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import AbstractContextManager, asynccontextmanager
from functools import partial
from typing import Any, Final

from homeassistant.const import Platform
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util import dt as dt_util
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import DOMAIN, LOGGER, MAIN
from ..content.source import Place
from ..errors import translating_errors
from ..lib.base.geometry import Geometry, Rgb
from ..lib.base.painter import Content
from ..lib.base.records import replace
from ..lib.content.patterns import (
    FLASH_DARK_FIRST,
    FLASH_LIT_FIRST,
    FLASH_PHASE,
    IDENTIFY_SECONDS,
)
from ..lib.render.darkness import is_dark
from ..lib.render.layer import Fade, Layer
from ..lib.render.overlay import Overlay, OverlayQueue
from ..lib.render.state import (
    BLACK,
    CONTENT_EFFECTS,
    EFFECT_OFF,
    FOLLOWING_EFFECTS,
    LightState,
    effect_keys,
)
from ..storage.pages import Page
from .command_order import CommandOrder
from .commanded import Change, Commanded, StateChange, Switch, adjusting, switching
from .config import Appearance
from .device import LedDevice

# Each entry has this signal. It is sent with a light's id and the seconds of the fade
# whenever that light is told to turn on or off, even if it already was.
SIGNAL_SWITCHED: Final[SignalTypeFormat[str, float]] = SignalTypeFormat(
    f"{DOMAIN}_switched_{{}}"
)

_IDENTIFY_BRIGHTNESS: Final = 160
_LONG_FLASH_BLINKS: Final = 5


class LightControl:
    """The main light or a segment, as entities and actions see it."""

    def __init__(self, device: LedDevice, light_id: str) -> None:
        self.device = device
        self.id = light_id
        # This is the configured size, so the scan count does not change the effects.
        self.geometry = self.layer.geometry
        self.effects = effect_keys(self.geometry)
        self.place = Place(
            device.hass, device.entry, self.geometry, self.effects, lambda: self.state
        )
        # The place of its pages and its notifications.
        self.inner_place = self.place.inside()
        self.order = CommandOrder(self._commanded, self._lapse)
        # Called when commands have changed the pages, and the notifications.
        self.on_pages: Callable[[], None] | None = None
        self.on_notifications: Callable[[], None] | None = None
        # Whether a realtime stream lights it.
        self.is_streamed = False
        self._last_switch: Switch | None = None

    @property
    def owner_id(self) -> str:
        """The id of the entry or subentry, on which unique ids are built."""
        return self.device.entry.entry_id if self.id == MAIN else self.id

    def unique_id(self, key: str) -> str:
        """Return the unique id of one of its entities."""
        return f"{self.owner_id}_{key}"

    def entity_id(
        self, platform: Platform = Platform.LIGHT, key: str = "light"
    ) -> str | None:
        """Return the id of one of its entities, whatever it has been renamed to."""
        registry = er.async_get(self.device.hass)
        return registry.async_get_entity_id(platform, DOMAIN, self.unique_id(key))

    @property
    def subentry_id(self) -> str | None:
        """The segment's subentry."""
        return None if self.id == MAIN else self.id

    @property
    def has_page_controls(self) -> bool:
        """Whether it has entities for its pages, which a segment of one LED has not."""
        return self.id == MAIN or self.geometry.count > 1

    @property
    def layer(self) -> Layer:
        """The light's layer."""
        return self.device.target.layers[self.id]

    @property
    def state(self) -> LightState:
        """The light's target."""
        return self.layer.state

    @property
    def pages(self) -> Mapping[str, Page]:
        """The pages that actions have set, by name."""
        return self.device.store.pages.pages.get(self.id, {})

    @property
    def is_darkened(self) -> bool:
        """Whether the last command to turn it on or off turned it off."""
        return self._last_switch is not None and self._last_switch.is_off

    @property
    def is_lit(self) -> bool:
        """Whether it is on, or a stream lights it."""
        return self.state.on or self.is_streamed

    @property
    def scanned(self) -> Geometry:
        """The part of the light that the scan count leaves, or all if that is none."""
        scanned = self.layer.region.within(self.device.target.layout.geometry)
        return scanned if scanned.count else self.geometry

    @asynccontextmanager
    async def command(self) -> AsyncIterator[None]:
        """Keep a command's place during the block, then wait for its first frame."""
        with translating_errors():
            with self.keeping_place():
                yield
            await self.device.frames.async_draw()

    def keeping_place(
        self, stand_in: Change | None = None
    ) -> AbstractContextManager[None]:
        """Have what the present task changes in the block count as changed now."""

        def withdrawn(wanted: Commanded) -> None:
            self._show(wanted, None)
            self.device.frames.draw_soon()

        return self.order.place(stand_in, withdrawn)

    def prepare(
        self, change: Change, seconds: float | None = None
    ) -> Callable[[], None]:
        """Try a change, which may raise, and return the function that makes it."""
        commit = self.order.prepare(change)
        return lambda: self._show(commit(), seconds)

    def apply(self, change: Change, seconds: float | None = None) -> None:
        """Make a change. One that does not turn on or off fades for so many seconds."""
        self.prepare(change, seconds)()

    def turn_on(self, transition: float | None, appearance: Appearance) -> None:
        """Fade to being on."""
        self._switch(
            lambda state: state.turned_on(**appearance._asdict()),
            transition,
            appearance,
        )

    async def async_light_up(
        self, transition: float | None, appearance: Appearance
    ) -> None:
        """Turn on with the default look, and plainly lit if the content is all dark."""
        brightness, rgb, kelvin, effect = appearance
        # Adaptive lighting sends these to every light that says that it is on.
        only_tunes = bool(brightness or kelvin) and not effect and (kelvin or not rgb)
        if only_tunes and self.is_streamed and not self.state.on:
            self.leave_to_stream(transition, appearance)
            return

        is_plain = self.id == MAIN and not any(appearance)
        if_off = self.device.config.default_appearance if is_plain else appearance
        expected = appearance if self.state.on else if_off
        dark = await self._async_dark_content(expected)

        def lit(state: LightState) -> LightState:
            state = state.turned_on(**(appearance if state.on else if_off)._asdict())
            return replace(state, effect=EFFECT_OFF) if state.content == dark else state

        self._switch(lit, transition, expected)

    def leave_to_stream(self, transition: float | None, appearance: Appearance) -> None:
        """Turn off but take the brightness, at which a realtime stream then shows."""

        def beneath(state: LightState) -> LightState:
            tuned = state.turned_on(
                **appearance._replace(effect=state.effect)._asdict()
            )
            return replace(tuned, on=False)

        self._switch(beneath, transition, appearance)

    def turn_off(self, transition: float | None) -> None:
        """Fade out whatever shows."""
        self.apply(self.turning_off(transition))

    def turning_off(self, transition: float | None) -> Change:
        """Return the change that turns it off."""
        switch = Switch(self.fade(transition, Appearance()), is_off=True)
        return switching(partial(replace, on=False), switch)

    def set_streamed(self, *, is_streamed: bool) -> None:
        """Note that a stream starts or stops lighting it."""
        if is_streamed != self.is_streamed:
            self.is_streamed = is_streamed
            self.device.listeners.mark(self.id)

    async def async_adjust(self, **changes: Any) -> None:
        """Change a control, as a command of its own."""
        async with self.command():
            self.adjust(**changes)

    def adjust(self, seconds: float | None = None, /, **changes: Any) -> None:
        """Change a control, and neither turn the light on nor change its effect."""
        self.change(partial(replace, **changes), seconds)

    def change(self, change: StateChange, seconds: float | None = None) -> None:
        """Adjust by a function of the state, which may be called again later."""
        self.apply(adjusting(change), seconds)

    def flash(self, *, long: bool, rgb: Rgb | None, brightness: int | None) -> None:
        """Blink over whatever shows."""
        # The first phase has to differ from what is there.
        plain = self.is_lit and rgb is None and brightness is None
        pattern = FLASH_DARK_FIRST if plain else FLASH_LIT_FIRST
        seconds = 2 * FLASH_PHASE * (_LONG_FLASH_BLINKS if long else 1)
        self._signal(
            self.layer.overlay(pattern, seconds, rgb=rgb, brightness=brightness)
        )

    def identify(self) -> None:
        """Show the test pattern."""
        self._signal(
            self.layer.overlay(
                self.device.config.test_pattern,
                IDENTIFY_SECONDS,
                brightness=_IDENTIFY_BRIGHTNESS,
            )
        )

    def fade(self, transition: float | None, appearance: Appearance) -> Fade:
        """Return the fade of a command, which by default is the device's."""
        default = self.device.config.default_transition
        return Fade(
            seconds=default if transition is None else transition,
            chosen=transition is not None,
            names_brightness=appearance.brightness is not None,
            names_effect=appearance.effect is not None,
        )

    @property
    def _now(self) -> float:
        return self.device.hass.loop.time()

    async def _async_dark_content(self, appearance: Appearance) -> Content | None:
        """Return the light's content, if turning it on so would give no light."""
        if appearance.effect or appearance.rgb == BLACK:
            return None
        if self.state.effect in FOLLOWING_EFFECTS:
            # Dimming or a colour must not light up an indicator that is at rest.
            if self.state.on and appearance != Appearance():
                return None
        elif self.state.effect not in CONTENT_EFFECTS:
            return None
        state = self.state.turned_on(**appearance._asdict())
        dark = await self.device.hass.async_add_executor_job(
            is_dark, state, self.scanned, dt_util.now()
        )
        return state.content if dark else None

    def _switch(
        self, change: StateChange, transition: float | None, appearance: Appearance
    ) -> None:
        self.apply(switching(change, Switch(self.fade(transition, appearance))))

    def _commanded(self) -> Commanded:
        layer = self.layer
        if (queue := layer.notifications).entries:
            queue = OverlayQueue(tuple(queue.pending(self._now)), queue.yielded)
        return Commanded(layer.state, queue, self.pages, self._last_switch)

    def _lapse(self) -> Change | None:
        """Return the change that removes the notifications whose time is up."""
        entries = self.layer.notifications.entries
        if not (ended := {each.identity for each in entries if each.ends <= self._now}):
            return None
        return lambda light: light._replace(
            notifications=light.notifications.without(ended)
        )

    def _show(self, wanted: Commanded, seconds: float | None) -> None:
        """Bring the layer and the pages to what the commands so far ask for."""
        device, before, now = self.device, self.layer, self._now
        layer, state, switch = before, wanted.state, wanted.last_switch
        # A view follows from the house, and not from commands.
        if state.view is not before.state.view:
            state = replace(state, view=before.state.view)
        is_switched, self._last_switch = switch is not self._last_switch, switch
        if switch and is_switched:
            layer = layer.changed(state, now, switch.fade)
        elif state != before.state:
            fade = self.fade(seconds, Appearance())
            # A fade of the brightness goes on, unless it is bound for another level.
            if state.level == before.state.level:
                layer = layer.adjusted(state, now, fade.seconds)
            else:
                layer = layer.changed(state, now, fade)
        queue = before.notifications.following(wanted.notifications, now)
        if is_requeued := queue is not before.notifications:
            layer = replace(layer, notifications=queue)
        self._set(layer)
        if is_requeued:
            self._notifications_changed(wanted.notifications)
        if wanted.pages != self.pages:
            device.store.pages.pages[self.id] = wanted.pages
            device.store.pages.save()
            if self.on_pages:
                self.on_pages()
        # After a reload, it is the new device that listens.
        if switch and is_switched and device.is_running:
            signal = SIGNAL_SWITCHED.format(device.entry.entry_id)
            async_dispatcher_send(device.hass, signal, self.id, switch.fade.seconds)

    def _notifications_changed(self, queue: OverlayQueue) -> None:
        if queue.has_dropped_one:
            LOGGER.warning(
                "A light of %s has too many notifications, so the oldest of the lowest "
                "priority was dropped",
                self.device.entry.title,
            )
        self.device.save()
        if self.on_notifications:
            self.on_notifications()

    def _signal(self, overlay: Overlay) -> None:
        self._set(
            replace(self.layer, signals=OverlayQueue().queued(overlay, self._now))
        )

    def _set(self, layer: Layer) -> None:
        self.device.set_layer(self.id, layer)
