"""Follows an entity, and fetches its icon, picture, history and forecast."""

import asyncio
from collections.abc import Hashable
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any, Final, override

from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import CALLBACK_TYPE, Event, callback
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.event import (
    async_track_entity_registry_updated_event,
    async_track_state_change_event,
)
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..content.dressing import Dresser
from ..content.files import ATTR_ENHANCE, ATTR_FIT, async_load_fitted, async_picture_of
from ..content.loading import async_to_its_end
from ..content.source import Place, ViewSource
from ..content.styled import Styled
from ..lib.base.geometry import Rgb
from ..lib.base.view import Binding, Conventions, View
from ..lib.content import FITS, Text
from ..lib.content.coloring import PLAIN
from ..lib.content.readings.main_colors import SAMPLE, main_colors
from ..lib.content.readings.series import Series
from ..lib.content.rules.rule import Rules
from ..lib.errors import InputError
from .dressed import dressed_view_of
from .forecast.prices import PriceOutlook
from .forecast.weather import WeatherOutlook
from .labels import async_load_labels
from .reading import Reading
from .recorded import async_add_history
from .styles import FORECAST, GRAPHS, Fetched, check_style, style_of
from .times import TIMER_LIST, is_idle, seconds_until_change
from .weather import SUN

_MOST_COLUMNS: Final = 256
# The seconds before each further try for a picture that could not be fetched.
_RETRIES: Final = (5, 15, 45)


@dataclass(frozen=True, slots=True, kw_only=True)
class FollowedEntity(Binding):
    """An entity as content, with the way that its words and its picture are drawn."""

    # An empty text in the font to use. Without it, the light's own font is used.
    lettering: Text | None = None
    fit: str = FITS[0]
    enhance: bool = True
    label: str = ""
    rules: Rules = ()


class EntitySource(ViewSource):
    """Makes an entity's view from its state, and from what it has fetched for it."""

    def __init__(self, styled: Styled, place: Place) -> None:
        super().__init__(styled, place)
        self.binding: FollowedEntity = styled.content
        self._fetched = Fetched()
        self._dresser = Dresser(self.hass, self.binding.label, self.binding.rules)
        if self.binding.style == FORECAST:
            is_weather = self._read().domain == "weather"
            self._fetched.outlook = WeatherOutlook() if is_weather else PriceOutlook()
        # The entity object whose own updates are followed, and what ends that.
        self._subscribed: tuple[Entity, CALLBACK_TYPE] | None = None
        # The `_picture_key` of the picture that was last tried.
        self._picture_tried: Hashable = None
        self._changed: CALLBACK_TYPE = lambda: None
        self._stops: list[CALLBACK_TYPE] = []
        self._fetch: asyncio.Task[None] | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._retry: asyncio.TimerHandle | None = None
        # The `_picture_key` of the picture that last failed, and how often it has.
        self._failures: tuple[Hashable, int] = None, 0

    @override
    def _view(self) -> View:
        text = self.binding.lettering or replace(
            self.place.state().text, coloring=PLAIN
        )
        return dressed_view_of(
            self._read(), self.place.geometry, text, self._fetched, self._dresser
        )

    @override
    def check(self) -> None:
        check_style(self._read(), self.place.geometry)
        if outlook := self._fetched.outlook:
            outlook.check(self._read())

    @property
    @override
    def is_idle(self) -> bool:
        return is_idle(self._read())

    @property
    @override
    def is_stale(self) -> bool:
        return (
            not self._fetched.icons
            or self._lacks_history
            or self._lacks_forecast
            or self._picture_key(self._read()) != self._picture_tried
        )

    @override
    def comes_up(self) -> None:
        # A camera tells of no new picture, and a fetch that failed may work now.
        if self._fetched.picture is None or self._read().domain == "camera":
            self._picture_tried = None

    @override
    async def async_refresh(self, patience: float | None = None) -> None:
        if self.is_stale and (self._fetch is None or self._fetch.done()):
            self._fetch = self.place.entry.async_create_background_task(
                self.hass, self._async_fetch(), f"fetch {self.binding.source}"
            )
        if fetch := self._fetch:
            if not fetch.done():
                await asyncio.wait([fetch], timeout=patience)
            if fetch.done() and not fetch.cancelled():
                fetch.result()

    async def _async_fetch(self) -> None:
        reading, fetched = self._read(), self._fetched
        if not fetched.icons:
            fetched.icons = await async_to_its_end(
                self.hass, async_load_labels(reading)
            )
        if self._lacks_history:
            columns = min(self.place.geometry.width, _MOST_COLUMNS)
            series = Series(self.binding.hours * 3600, columns)
            since = dt_util.utcnow() - timedelta(hours=self.binding.hours)
            await async_add_history(self.hass, series, reading.measure, since)
            fetched.series = series
            self._note_value()
        if fetched.outlook and self._lacks_forecast:
            await fetched.outlook.async_fetch(reading)
            self._note_value()
        key = self._picture_key(reading)
        if key != self._picture_tried:
            await self._async_fetch_picture(reading, is_wanted=key is not None)
            self._picture_tried = key
            self._plan_retry(key)

    def _plan_retry(self, key: Hashable) -> None:
        if self._retry:
            self._retry.cancel()
        failed, count = self._failures
        count = count if failed == key else 0
        if key is None or self._fetched.picture:
            self._failures = None, 0
        elif count < len(_RETRIES) and self._stops:
            self._failures = key, count + 1
            self._retry = self.hass.loop.call_later(_RETRIES[count], self._try_again)

    @callback
    def _try_again(self) -> None:
        self._picture_tried = None
        self._changed()

    @override
    def watch(self, changed: CALLBACK_TYPE) -> CALLBACK_TYPE:
        self._changed = changed
        self._dresser.watch(changed)
        self._track()
        self._note_value()
        self._plan_retry(self._picture_tried)
        return self._stop

    def _read(self) -> Reading:
        conventions = Conventions(
            self.place.state().clock.hour12, self.place.decimal_mark
        )
        return Reading(self.hass, self.binding, conventions)

    @property
    def _lacks_forecast(self) -> bool:
        outlook = self._fetched.outlook
        return outlook is not None and outlook.is_stale(self._read())

    @property
    def _lacks_history(self) -> bool:
        return self.binding.style in GRAPHS and self._fetched.series is None

    def _track(self) -> None:
        hass, entity_id = self.hass, self._read().state.entity_id
        self._stops = [
            # The sun decides some icons, and the time zone all times.
            async_track_state_change_event(hass, {entity_id, SUN}, self._state_changed),
            hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, self._state_changed),
            async_track_entity_registry_updated_event(hass, entity_id, self._edited),
        ]

    def _untrack(self) -> None:
        while self._stops:
            self._stops.pop()()

    def _stop(self) -> None:
        self._dresser.watch(None)
        self._untrack()
        self._plan_retry(None)
        if self._fetch:
            self._fetch.cancel()
            self._fetch = None
        # It would miss what happens from now on.
        self._fetched.series = None
        self._note_value()

    @callback
    def _edited(self, _event: Event[Any]) -> None:
        """Follow a new name, precision or icon."""
        self._untrack()
        self._track()
        self._changed()

    @callback
    def _state_changed(self, _event: Event[Any] | None = None) -> None:
        self._note_value()
        self._changed()

    def _note_value(self) -> None:
        """Take in a new state, and plan to look again when time changes the view."""
        if self._timer:
            self._timer.cancel()
        reading, now = self._read(), dt_util.utcnow().timestamp()
        self._subscribe(reading)
        self._fetched.wait.note(reading)
        if series := self._fetched.series:
            series.add(now, reading.measure.number)
            wait = series.step - now % series.step
        elif outlook := self._fetched.outlook:
            wait = outlook.seconds_until_change(reading)
        else:
            wait = seconds_until_change(reading) or 0
        if wait and self._stops:
            self._timer = self.hass.loop.call_later(wait, self._state_changed)

    def _subscribe(self, reading: Reading) -> None:
        """Follow what an entity tells without a new state: a forecast, or its timers.

        When its integration is reloaded, the entity is a new object.
        """
        outlook = self._fetched.outlook
        is_wanted = self._stops and (outlook or reading.domain == TIMER_LIST)
        entity: Any = reading.entity if is_wanted and reading.is_available else None
        if self._subscribed and self._subscribed[0] is not entity:
            self._subscribed[1]()
            self._subscribed = None
        if entity is None or self._subscribed:
            return
        if outlook:
            stop = outlook.subscribe(reading, self._state_changed)
        else:
            stop = entity.async_subscribe_updates(lambda _event: self._state_changed())
        self._subscribed = entity, stop

    def _picture_key(self, reading: Reading) -> Hashable:
        """Return what changes with the picture, or None if none is needed."""
        style = style_of(reading, self.place.geometry)
        if reading.value is None:
            return None
        if reading.domain == "media_player":
            is_tinted = style == "gauge" and self.place.geometry.is_color
            art = reading.attributes.get("entity_picture")
            return art if style == "picture" or is_tinted else None
        if style != "picture":
            return None
        return (
            reading.state.last_updated if reading.domain == "camera" else reading.value
        )

    async def _async_fetch_picture(self, reading: Reading, *, is_wanted: bool) -> None:
        binding, picture = self.binding, None
        colors: tuple[Rgb, ...] = ()
        try:
            if is_wanted:
                data = await async_picture_of(self.hass, reading.state.entity_id)
                fields = {ATTR_FIT: binding.fit, ATTR_ENHANCE: binding.enhance}
                picture, sample = await async_load_fitted(
                    self.hass, data, [self.place.geometry, SAMPLE], fields
                )
                colors = main_colors(sample)
        except InputError as error:
            LOGGER.debug("No picture from %s: %s", reading.state.entity_id, error.key)
        self._fetched.picture, self._fetched.picture_colors = picture, colors
