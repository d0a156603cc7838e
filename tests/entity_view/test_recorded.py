"""A graph starts with the recorder's history, and goes on by itself."""

from datetime import timedelta
from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from custom_components.led_drivers.lib.content.readings.series import Change, thinned
from homeassistant.components.recorder import get_instance, history
from homeassistant.components.recorder.db_schema import Statistics, StatisticsShortTerm
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.util import dt as dt_util

GRAPH = {"style": "graph", "hours": 8, "min": 0, "max": 8}


@pytest.fixture
def mock_recorder_before_hass(async_test_recorder):
    """Have the recorder's database ready before Home Assistant starts."""


def wall_clock_behind(seconds):
    """Set the wall clock back, and leave the event loop's clock alone."""
    utcnow = dt_util.utcnow
    return patch.object(
        dt_util, "utcnow", lambda: utcnow() - timedelta(seconds=seconds)
    )


def heights(rig):
    return (rig.shown == 255).sum(axis=0).tolist()


@pytest.mark.usefixtures("recorder_mock")
@pytest.mark.parametrize("attribute", [None, "level"])
async def test_graph_of_the_past(bench, hass, freezer, attribute):
    freezer.move_to(dt_util.utcnow().replace(hour=13, minute=0, second=0))
    # Half an hour each.
    for value in 2, 2, 0, 8, "unavailable", "unavailable", 8, 8:
        state = "on" if attribute and value != "unavailable" else value
        hass.states.async_set("sensor.tank", state, {"level": value})
        freezer.tick(1800)
    await async_wait_recording_done(hass)
    badge = await bench.add("c8620")
    fields = {"attribute": attribute} if attribute else {}
    await badge.show(
        "show_entity",
        source="sensor.tank",
        style="graph",
        hours=8,
        min=0,
        max=8,
        **fields,
    )
    assert heights(badge) == [0, 0, 0, 2, 4, 0, 8, 8]

    hass.states.async_set("sensor.tank", "on" if attribute else 1, {"level": 1})
    await badge.advance(0.1)
    assert heights(badge) == [0, 0, 0, 2, 4, 0, 8, 1]
    await badge.advance(7200, step=3600)
    assert heights(badge) == [0, 2, 4, 0, 8, 1, 1, 1]


async def test_graph_fills_as_it_goes_without_a_recorder(bench, put):
    badge = await bench.add("c8620")
    await put("sensor.tank", 4)
    await badge.show("show_entity", source="sensor.tank", style="graph", min=0, max=8)
    assert heights(badge) == [0] * 7 + [4]
    await badge.advance(40 * 3600, step=3 * 3600)
    assert heights(badge) == [4] * 8


async def test_a_graph_goes_on_when_the_clock_is_set_back(bench, put):
    badge = await bench.add("c8620")
    await put("sensor.tank", 4)
    await badge.show("show_entity", source="sensor.tank", **GRAPH)
    await badge.advance(3 * 3600, step=3600)
    assert heights(badge) == [0] * 4 + [4] * 4
    with wall_clock_behind(30 * 86400):
        await put("sensor.tank", 8)
        await badge.advance(3 * 3600, step=3600)
        assert heights(badge) == [0, 4, 4, 4, 5, 8, 8, 8]


@pytest.mark.usefixtures("recorder_mock")
@pytest.mark.parametrize("field", ["mean", "state"])
async def test_statistics_stand_in_for_states(bench, hass, freezer, field):
    """Hourly ones come first, then a gap, five-minute ones, and at last states."""
    start = dt_util.utcnow().replace(hour=13, minute=0, second=0, microsecond=0)
    metadata = {
        "statistic_id": "sensor.tank",
        "source": "recorder",
        "name": None,
        "unit_class": None,
        "unit_of_measurement": None,
        "has_sum": field == "state",
        "mean_type": StatisticMeanType(field == "mean"),
    }
    for table, rows in (
        (Statistics, {0: 1, 60: 2, 120: 3, 240: 7}),
        (StatisticsShortTerm, {240 + 5 * n: 2 if n < 6 else 6 for n in range(12)}),
    ):
        get_instance(hass).async_import_statistics(
            metadata,
            [
                {"start": start + timedelta(minutes=minutes), field: value}
                for minutes, value in rows.items()
            ],
            table,
        )
    # The first state lies in the time that statistics cover, and holds beyond it.
    for hours, value in (4.5, 5), (6, 8):
        freezer.move_to(start + timedelta(hours=hours))
        hass.states.async_set("sensor.tank", value)
        await async_wait_recording_done(hass)
    freezer.move_to(start + timedelta(hours=7, minutes=59))
    badge = await bench.add("c8620")
    await badge.show("show_entity", source="sensor.tank", **GRAPH)
    assert heights(badge) == [1, 2, 3, 0, 4, 5, 8, 8]


@pytest.mark.usefixtures("recorder_mock")
async def test_a_second_light_reads_only_what_is_new(bench, hass, freezer):
    freezer.move_to(dt_util.utcnow().replace(hour=13, minute=0, second=0))
    # Every other hour has many states, whose mean is 4.
    for values in [[2, 6] * 15, [1]] * 3:
        for value in values:
            hass.states.async_set("sensor.tank", value)
            freezer.tick(3600 / len(values))
    await async_wait_recording_done(hass)
    first, second = [await bench.add("c8620", name=name) for name in "AB"]
    await first.show("show_entity", source="sensor.tank", **GRAPH)
    read = history.get_significant_states
    with patch.object(history, "get_significant_states", wraps=read) as reads:
        await second.show("show_entity", source="sensor.tank", **GRAPH)
    assert heights(first) == heights(second) == [0, 4, 1, 4, 1, 4, 1, 1]
    earliest = min(call.args[1] for call in reads.call_args_list)
    assert dt_util.utcnow() - earliest < timedelta(hours=1.1)


def test_thinning_keeps_the_mean_and_the_last_value():
    changes = [Change(0, 1), Change(1, None), Change(2, 4), Change(4, 9), Change(12, 5)]
    assert thinned(changes, 8) == [(0, 3), (4, 9), (12, 5)]
