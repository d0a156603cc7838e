"""Turns an entity's coming prices, or any such list, into content."""

from typing import Final, override

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.util import dt as dt_util

from ...lib.base.painter import Content
from ...lib.content import Text
from ...lib.content.forecast.prices import PriceForecast
from ...lib.content.forecast.timeline import Horizon
from ...lib.content.readings.notation import MINUTE, Written, written_as, written_number
from ...lib.content.readings.number_readout import NumberReadout
from ...lib.content.readings.readout import NO_VALUE
from ...lib.errors import InputError
from ...lib.parse.records import Slot
from ..reading import Reading
from .outlook import Outlook, horizon_of
from .price_actions import async_ask, is_due, known_prices, price_action
from .price_lists import has_ahead, listed_prices

# Prices that could not be fetched are asked for again at such a time.
_LONGEST_WAIT: Final = 15 * MINUTE


class PriceOutlook(Outlook):
    """Takes the prices from the attributes, or else from the integration's action."""

    def __init__(self) -> None:
        # Reading the lists takes a while, so it is done once for these attributes.
        self._listed: tuple[object, list[Slot]] = None, []

    @override
    def check(self, reading: Reading) -> None:
        state, attribute = reading.state, reading.binding.attribute
        # An entity that has not yet loaded may turn out to have a list.
        is_loaded = state.state not in {STATE_UNAVAILABLE, STATE_UNKNOWN}
        if is_loaded and not self._slots(reading) and not price_action(reading):
            source = (
                f"{state.entity_id} ({attribute})" if attribute else state.entity_id
            )
            raise InputError("nothing_ahead", source=source)

    @override
    def is_stale(self, reading: Reading) -> bool:
        action = None if reading.value is None else price_action(reading)
        return action is not None and is_due(reading.hass, action)

    @override
    async def async_fetch(self, reading: Reading) -> None:
        if action := price_action(reading):
            await async_ask(reading.hass, action)

    @override
    def seconds_until_change(self, reading: Reading) -> float:
        horizon, now = (
            _horizon(reading, self._slots(reading)),
            dt_util.utcnow().timestamp(),
        )
        return min(
            horizon.now + horizon.slot - now, _LONGEST_WAIT - now % _LONGEST_WAIT
        )

    @override
    def content(self, reading: Reading, icon: str | None, text: Text) -> Content | None:
        slots, binding = self._slots(reading), reading.binding
        now = dt_util.utcnow().timestamp()
        if not reading.is_available or not has_ahead(slots, now):
            return None
        price = next(
            (slot.value for slot in slots if slot.start <= now < slot.end), None
        )
        written = written_as(NO_VALUE) if price is None else _written(reading, price)
        return PriceForecast(
            slots=tuple(slot for slot in slots if slot.end > now),
            horizon=_horizon(reading, slots),
            present=NumberReadout(None, written, text),
            minimum=binding.minimum,
            maximum=binding.maximum,
            has_color=binding.has_color,
        )

    def _slots(self, reading: Reading) -> list[Slot]:
        if action := price_action(reading):
            return known_prices(reading.hass, action)
        if self._listed[0] is not reading.state.attributes:
            slots = listed_prices(reading.state, reading.binding.attribute)
            self._listed = reading.state.attributes, slots
        return self._listed[1]


def _horizon(reading: Reading, slots: list[Slot]) -> Horizon:
    now = dt_util.utcnow().timestamp()
    lengths = (slot.end - slot.start for slot in slots if slot.end > now)
    return horizon_of(reading, min(lengths, default=_LONGEST_WAIT))


def _written(reading: Reading, price: float) -> Written:
    """Return a price without a unit, as a list need not have that of its entity."""
    mark, decimals = reading.conventions.decimal_mark, reading.decimals
    if decimals is None:
        decimals = 2 if abs(price) < 10 else int(abs(price) < 100)
    digits = f"{price:z.{decimals}f}"
    if reading.binding.decimals is not None:
        return written_as(digits).with_mark(mark)
    return written_number(price, digits, "").with_mark(mark)
