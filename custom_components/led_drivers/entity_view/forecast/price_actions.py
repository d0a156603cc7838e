"""Asks Home Assistant's own price integrations, which keep no list in attributes.

Their actions reach a paid or limited service. So each day's prices are asked for
once, for all lights, and tomorrow's only from the time that they may be published.
"""

import asyncio
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Any, Final, NamedTuple

from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.entity_registry import RegistryEntry
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN, LOGGER
from ...lib.parse.records import Slot, is_records, slots_of
from ..reading import Reading
from .price_lists import joined

# All these markets trade by the day of Central Europe, and publish around 13:00.
_MARKET_OFFSET: Final = timedelta(hours=1)
_PUBLISHED_FROM_HOUR: Final = 12
_RETRY_TODAY, _RETRY_TOMORROW = timedelta(minutes=14), timedelta(minutes=29)
_TIMEOUT: Final = 60
_NORD_POOL: Final = "get_prices_for_date"


class PriceAction(NamedTuple):
    """The action that has a sensor's prices, and how to read its response."""

    domain: str
    name: str
    fields: Mapping[str, Any]
    # Names the list, in a response that has one for each area or home.
    part: str | None = None
    # Turns the response's prices into the sensor's unit.
    factor: float = 1

    def data(self, day: date) -> dict[str, Any]:
        """Return the fields that ask for one day."""
        if self.domain == "nordpool":
            return {**self.fields, "date": str(day)}
        end = day + timedelta(1) if self.domain == "tibber" else day
        return {**self.fields, "start": str(day), "end": str(end)}


@dataclass(slots=True)
class _Answer:
    """One day's prices, for each area or home."""

    lists: dict[str, list[Slot]] = field(default_factory=dict)
    asked: float = 0
    task: asyncio.Task[None] | None = None


_ANSWERS: Final = HassKey[dict[tuple[date, str], _Answer]](f"{DOMAIN}_prices")


def price_action(reading: Reading) -> PriceAction | None:
    """Return the action for a price sensor of one of these integrations."""
    entry = reading.entry
    is_price = reading.domain == "sensor" and reading.unit.endswith(("/kWh", "/m³"))
    if not entry or not entry.config_entry_id or not is_price:
        return None
    domain, hass = entry.platform, reading.hass
    fields = {"config_entry": entry.config_entry_id}
    # A custom integration has this domain too, and lists its prices in attributes.
    if domain == "nordpool" and hass.services.has_service(domain, _NORD_POOL):
        # It answers in a currency per MWh, for every area.
        area = entry.unique_id.partition("-")[0]
        return PriceAction(domain, _NORD_POOL, fields, area, 0.001)
    if domain == "tibber":
        home = dr.async_get(hass).async_get(entry.device_id or "")
        return PriceAction(domain, "get_prices", {}, home.name if home else None)
    if domain in {"easyenergy", "energyzero"}:
        name, more = _dutch_action(reading, entry)
        return PriceAction(domain, name, fields | more)
    return None


def _dutch_action(reading: Reading, entry: RegistryEntry) -> tuple[str, dict[str, Any]]:
    """Return the action and the fields that give the same prices as a sensor."""
    taxed: dict[str, Any] = {"incl_vat": True}
    if reading.unit.endswith("/m³"):
        return "get_gas_prices", taxed
    if entry.platform == "easyenergy":
        if "_return_" in entry.unique_id:
            return "get_energy_return_prices", {}
        return "get_energy_usage_prices", taxed
    config = reading.hass.config_entries.async_get_entry(entry.config_entry_id or "")
    interval = config and config.options.get("electricity_price_interval")
    return "get_energy_prices", taxed | {
        "price_type": "all_in" if "_all_in_" in entry.unique_id else "market",
        "interval": "quarter" if interval == "quarter_hourly" else "hour",
    }


def known_prices(hass: HomeAssistant, action: PriceAction) -> list[Slot]:
    """Return the prices that have been fetched, in the sensor's unit."""
    parts = []
    for _, answer in _answers(hass, action):
        only = next(iter(answer.lists.values())) if len(answer.lists) == 1 else []
        parts.append(answer.lists.get(action.part or "", only))
    return joined(parts)


def is_due(hass: HomeAssistant, action: PriceAction) -> bool:
    """Tell whether a day's prices are missing, and it is time to ask for them."""
    return any(_due(hass, action))


async def async_ask(hass: HomeAssistant, action: PriceAction) -> None:
    """Fetch what is due, or wait for the light that is already doing so."""
    tasks = []
    for day, answer in _due(hass, action):
        answer.task = answer.task or hass.async_create_background_task(
            _async_ask(hass, action, day, answer), "fetch prices", eager_start=False
        )
        tasks.append(answer.task)
    if tasks:
        await asyncio.wait(tasks)


async def _async_ask(
    hass: HomeAssistant, action: PriceAction, day: date, answer: _Answer
) -> None:
    try:
        async with asyncio.timeout(_TIMEOUT):
            response = await hass.services.async_call(
                action.domain,
                action.name,
                action.data(day),
                blocking=True,
                return_response=True,
            )
        answer.lists = _lists_of(response or {}, action.factor)
    except Exception as error:  # noqa: BLE001 - each integration has errors of its own
        # Some report it as an error that tomorrow's prices are not out yet.
        is_news = not answer.asked and day == _days()[0]
        log = LOGGER.warning if is_news else LOGGER.debug
        log("No prices for %s from %s.%s: %r", day, action.domain, action.name, error)
    finally:
        answer.asked, answer.task = dt_util.utcnow().timestamp(), None


def _lists_of(response: Mapping[str, Any], factor: float) -> dict[str, list[Slot]]:
    if isinstance(homes := response.get("prices"), Mapping):
        response = homes
    zone = dt_util.get_default_time_zone()
    return {
        name: [
            slot._replace(value=slot.value and round(slot.value * factor, 9))
            for slot in (slots_of(records, zone) if is_records(records) else [])
        ]
        for name, records in response.items()
    }


def _days() -> list[date]:
    now = dt_util.utcnow() + _MARKET_OFFSET
    days = [now.date(), now.date() + timedelta(1)]
    return days if now.hour >= _PUBLISHED_FROM_HOUR else days[:1]


def _answers(hass: HomeAssistant, action: PriceAction) -> list[tuple[date, _Answer]]:
    answers, days = hass.data.setdefault(_ANSWERS, {}), _days()
    for key in [key for key in answers if key[0] < days[0]]:
        del answers[key]
    # Another currency or area in the integration's settings needs a new answer.
    entry = hass.config_entries.async_get_entry(action.fields.get("config_entry", ""))
    question = repr((action[:3], entry and entry.modified_at))
    return [(day, answers.setdefault((day, question), _Answer())) for day in days]


def _due(hass: HomeAssistant, action: PriceAction) -> Iterator[tuple[date, _Answer]]:
    now, waits = dt_util.utcnow().timestamp(), (_RETRY_TODAY, _RETRY_TOMORROW)
    for (day, answer), wait in zip(_answers(hass, action), waits, strict=False):
        if (
            not any(answer.lists.values())
            and now - answer.asked >= wait.total_seconds()
        ):
            yield day, answer
