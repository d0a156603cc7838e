"""Reads an entity's past from the recorder, once for all the lights that graph it.

A week of a busy meter has 600,000 states. So the recorder's statistics are used where
they exist, and the states of the remaining time are read a few hours at a time.
"""

import asyncio
from datetime import datetime
from typing import Any, Final, NamedTuple

from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.importlib import async_import_module
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..lib.content.readings.series import Change, Series, thinned
from .reading import Reading, number_of

# The recorder's shortest statistics cover this many seconds each.
_STATISTICS_PERIOD: Final = 300
# States are read in pieces of an hour, and in longer ones while those have few rows.
_SHORT_PIECE: Final = 3600
_LONG_PIECE: Final = 4 * 3600
_FEW_ROWS: Final = 1000
_OVERLAP: Final = 0.001
# The past is kept in this many slices, which is eight to a column of the widest graph.
_SLICES: Final = 2048
# For this many seconds, another light that asks gets what has been read already.
_SHARED_SECONDS: Final = 60


class _Query(NamedTuple):
    """What a graph needs. Graphs of different widths can ask the same."""

    entity_id: str
    attribute: str | None
    seconds: float
    takes_statistics: bool


class _Period(NamedTuple):
    """One row of statistics."""

    start: float
    end: float
    value: float


_READS: Final[HassKey[dict[_Query, asyncio.Task[list[Change]]]]] = HassKey(
    f"{DOMAIN}_recorded"
)


async def async_add_history(
    hass: HomeAssistant, series: Series, reading: Reading, since: datetime
) -> None:
    """Add the recorded values to a series. Without a recorder it stays empty."""
    if "recorder" not in hass.config.components:
        return
    attribute = reading.binding.attribute
    takes_statistics = not attribute and series.step >= _STATISTICS_PERIOD
    query = _Query(reading.state.entity_id, attribute, series.seconds, takes_statistics)
    reads = hass.data.setdefault(_READS, {})
    read = reads[query] = hass.async_create_background_task(
        _async_read(hass, query, since.timestamp(), reads.get(query)),
        f"read the past of {query.entity_id}",
    )

    @callback
    def forget(_now: datetime) -> None:
        if reads.get(query) is read:
            del reads[query]

    async_call_later(hass, _SHARED_SECONDS, HassJob(forget, cancel_on_shutdown=True))
    # Other lights may be waiting for this read, so it goes on if we are cancelled.
    if changes := await asyncio.shield(read):
        await hass.async_add_executor_job(series.extend, changes)


async def _async_read(
    hass: HomeAssistant,
    query: _Query,
    start: float,
    earlier: asyncio.Task[list[Change]] | None,
) -> list[Change]:
    """Return the changes from a time until now, going on from any earlier read."""
    changes = await earlier if earlier else []
    now = dt_util.utcnow().timestamp()
    try:
        # The earlier read is of no use if the clock has gone back since.
        if changes and changes[-1].time <= now:
            last = changes[-1].time
            newer = await _async_states(hass, query, max(start, last), now)
            passed = sum(change.time <= start for change in changes)
            # The last change before the start stays, as its value held at that time.
            kept = changes[max(passed - 1, 0) :]
            return kept + [change for change in newer if change.time > last]
        changes = []
        for period in await _async_statistics(hass, query, start, now):
            if start < period.start:
                changes += await _async_states(hass, query, start, period.start)
            changes.append(Change(max(start, period.start), period.value))
            start = period.end
        return changes + await _async_states(hass, query, start, now)
    except Exception:  # noqa: BLE001 - each database has errors of its own
        LOGGER.exception("Cannot read the history of %s", query.entity_id)
        return []


async def _async_statistics(
    hass: HomeAssistant, query: _Query, start: float, end: float
) -> list[_Period]:
    """Return five-minute statistics, and hourly ones where those have been purged."""
    if not query.takes_statistics:
        return []
    statistics = await async_import_module(
        hass, "homeassistant.components.recorder.statistics"
    )

    def read(period: str, length: float, until: float) -> list[_Period]:
        rows = statistics.statistics_during_period(
            hass,
            dt_util.utc_from_timestamp(start - length),
            dt_util.utc_from_timestamp(until),
            {query.entity_id},
            period,
            None,
            {"mean", "state"},
        )
        return [
            _Period(row["start"], min(row["end"], until), value)
            for row in rows.get(query.entity_id, ())
            # A total, such as energy, has its last state in place of a mean.
            if (value := row.get("mean")) is not None
            or (value := row.get("state")) is not None
            if min(row["end"], until) > start
        ]

    def read_both() -> list[_Period]:
        short = read("5minute", _STATISTICS_PERIOD, end)
        return read("hour", 3600, short[0].start if short else end) + short

    return await get_instance(hass).async_add_executor_job(read_both)


async def _async_states(
    hass: HomeAssistant, query: _Query, start: float, end: float
) -> list[Change]:
    """Return the value at the start, and its changes until the end."""
    history = await async_import_module(
        hass, "homeassistant.components.recorder.history"
    )
    entity_id, attribute = query.entity_id, query.attribute

    def value_of(row: dict[str, Any]) -> float | None:
        if attribute and row["s"] != STATE_UNAVAILABLE:
            return number_of(row["a"].get(attribute))
        return number_of(row["s"])

    def read(since: float, until: float) -> tuple[list[Change], int]:
        rows = history.get_significant_states(
            hass,
            dt_util.utc_from_timestamp(since),
            # The recorder leaves out a state at either bound, so pieces must overlap.
            dt_util.utc_from_timestamp(until + _OVERLAP),
            entity_ids=[entity_id],
            include_start_time_state=since < start,
            significant_changes_only=not attribute,
            no_attributes=not attribute,
            compressed_state_format=True,
        ).get(entity_id, ())
        found = [Change(max(start, row["lu"]), value_of(row)) for row in rows]
        return thinned(found, query.seconds / _SLICES), len(rows)

    # The value is unknown unless the recorder has a state from before the start.
    changes = [Change(start, None)]
    since, length = start - _OVERLAP, _SHORT_PIECE
    while since < end:
        until = min(since + length, end)
        piece, rows = await get_instance(hass).async_add_executor_job(
            read, since, until
        )
        changes += piece
        since, length = until, _LONG_PIECE if rows < _FEW_ROWS else _SHORT_PIECE
    return changes
