"""`style: forecast` shows the coming prices. The clock starts at 12:34 UTC."""

from datetime import UTC, datetime, timedelta
from functools import partial
import json

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.core import SupportsResponse
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util
from tests.house import add_panel, look_of
from tests.rig import BLUE, refused, set_up_scenes

from .coming import EUROS, records, this_hour
from .samples import drawn

NORD_POOL = "https://dataportal-api.nordpoolgroup.com/api/DayAheadPrices"
# Cheap, middling and dear.
DAY = [0.1, 0.2, 0.3, 0.3, 0.1]


def colors(strip):
    """Return a letter for each pixel: green, amber, red, cyan, blue or dark."""
    names = {(0, 1, 0): "g", (1, 1, 0): "a", (1, 0, 0): "r", (0, 1, 1): "c"}
    names |= {(0, 0, 1): "b", (0, 0, 0): "."}
    return "".join(names[tuple(pixel)] for pixel in (strip.shown > 0).tolist())


async def forecast(rig, source="sensor.price", **fields):
    await rig.show("show_entity", source=source, style="forecast", **fields)


def as_json(value):
    return json.loads(json.dumps(value, default=datetime.isoformat))


async def test_each_integrations_list_is_found_by_its_shape(strip, put):
    later = this_hour() + timedelta(hours=3)

    def halves(keys):
        return records(DAY[:3], keys=keys), records(DAY[3:], start=later, keys=keys)

    def whole(*keys, **more):
        return as_json([more | each for each in records(DAY, keys=keys)])

    names = "raw_today", "raw_tomorrow"
    for attributes in [
        dict(zip(names, halves(("start", "end", "value")), strict=True)),
        dict(zip(names, halves(("hour", "price")), strict=True)),
        {"prices": whole("start", "end", "price"), "units": ["a"], "none": []},
        {"prices_today": whole("time", "price"), "prices": whole("time", "price")},
        {
            "rates": whole(
                "start", "end", "value_inc_vat", value_exc_vat=9, capped=False
            )
        },
        {"data": whole("start_time", "end_time", "price_ct_per_kwh", rank=3)},
        # The day began at 08:00 UTC.
        {"today": [9] * 4 + DAY + [None] * 15, "tomorrow": []},
    ]:
        await put("sensor.price", "0.1", **attributes)
        await forecast(strip)
        assert colors(strip) == "garrg.....", attributes


async def test_an_attribute_settles_a_doubt(strip, put):
    later = this_hour() + timedelta(hours=1)
    await put(
        "sensor.price",
        "0.1",
        buy=records(DAY),
        sell_today=records([3]),
        sell_tomorrow=records([1], start=later),
    )
    await forecast(strip, attribute="sell_today")
    assert colors(strip) == "rg........"


async def test_slots_gaps_and_nulls(strip, put):
    hourly = records([1, None, 2, 9, 3], keys=("time", "price"))
    del hourly[3]
    for prices, fields, wanted in [
        (hourly, {}, "g.a.r....."),
        (records([9, 9, 1, 2, 3, -1], 15), {}, "arrc......"),
        (records([9, 1, 3], 30), {}, "gr........"),
        (records([9, 9, 1, 1] + [3] * 4 + [1] * 90, 15), {"hours": 10}, "grgggggggg"),
        (records(DAY), {"hours": 5}, "ggaarrrrgg"),
        (records(DAY), {"rules": [{"above": 0.25, "color": "blue"}]}, "gabbg....."),
    ]:
        await put("sensor.price", "1", prices=prices)
        await forecast(strip, **fields)
        assert colors(strip) == wanted
    # The present is the brightest.
    assert strip.shown[0].max() > strip.shown[1:].max()


@pytest.mark.parametrize(("day", "length"), [("2026-03-08", 23), ("2026-11-01", 25)])
async def test_days_on_which_the_clocks_change(strip, put, freezer, day, length):
    midnight = dt_util.start_of_local_day(datetime.fromisoformat(day)).astimezone(UTC)
    freezer.move_to(midnight + timedelta(minutes=5))
    values = [1, 3] * 4 + [2] * (length - 8)
    aware = records(values, keys=("hour", "price"))
    local = [
        each | {"hour": f"{dt_util.as_local(each['hour']):%F %T}"} for each in aware
    ]
    for attributes in {"a": aware}, {"a": local}, {"today": values}:
        await put("sensor.price", "1", **attributes)
        await forecast(strip)
        assert colors(strip) == "grgrgrgraa"


async def test_it_moves_on_and_runs_out(bench, strip, put):
    digits = await bench.add("c8620", {"wiring": "seven_segment"}, name="B", rows=4)
    await put("sensor.price", "0.1", prices=records(DAY))
    await strip.show("show_entity", "all", source="sensor.price", style="forecast")
    for minutes, wanted, text in (25, "garrg", "0.10"), (1, "arrg.", "0.20"):
        await bench.advance(60 * minutes)
        assert colors(strip)[:5] == wanted
        assert digits.pixels == await look_of(digits, text)
    await strip.restart()
    assert colors(strip)[:5] == "arrg."
    await bench.advance(4 * 3600)
    assert digits.pixels == await look_of(digits, "--")


async def test_8x8_has_bars_a_mark_for_now_and_a_zero_line(bench, put):
    small = await bench.add("c8620")
    await put("sensor.price", "1", prices=records([1, 2, 3, 7, None, 4, 1, 1]))
    await forecast(small)
    assert drawn(small, 8) == (
        "...#.... ...#.... ...#.... ...#.#.. ..##.#.. .###.#.. ####.### #......."
    )
    cheap, dear = small.shown.reshape(8, 8)[6, [0, 3]]
    assert cheap > 4 * dear > 0
    await put("sensor.price", "1", prices=records([4, 2, 0, -1, -2, 1]))
    assert drawn(small, 8) == (
        "#....... #....... ##...... ##...#.. ######.. ...##... ....#... #......."
    )


async def test_the_present_price_stands_with_the_bars(bench, put):
    wide, alone = await add_panel(bench), await add_panel(bench, 15, name="Alone")
    await put("sensor.price", "0.25", prices=records([0.25, 0.4] * 12))
    await forecast(wide, color="blue")
    await alone.on(rgb_color=BLUE)
    await alone.show("show_entity", source="sensor.price", icon="none")
    frame = wide.shown.reshape(8, 32, 3)
    assert frame[:, 16:].any(axis=(0, 2)).all()
    assert not frame[..., :2].any()
    assert np.array_equal(frame[:, :15], alone.shown.reshape(8, 15, 3))


async def test_show_graph_takes_records_and_has_a_zero_line(bench):
    small = await bench.add("c8620")
    numbers = [4, 2, 0, None, -1, -3, None, 1]
    prices = records(numbers, start=dt_util.as_local(this_hour()))
    # A template leaves a list with times in it as text.
    text = str(prices).replace(type(this_hour()).__name__, "datetime.datetime")
    for values in numbers, prices, as_json(prices[:3] + prices[4:]), text:
        await small.show("show_graph", values=values)
        assert drawn(small, 8) == (
            "#....... #....... ##...... ##.....# ###.##.# ....##.. .....#.. .....#.."
        )
    await small.show("show_graph", values=[4, 4, 4, 4, -3, -3, -3, -3], style="line")
    assert drawn(small, 8).split()[::4] == ["####....", "########"]


async def test_nothing_ahead_is_an_error(strip, put):
    past = records(DAY, start=this_hour() - timedelta(days=1))
    for attributes in {}, {"prices": past}, {"prices": records([None, None])}:
        await put("sensor.price", "0.1", **attributes)
        with refused("nothing_ahead"):
            await forecast(strip)
    assert strip.peak == 0


def nord_pool_day(day, prices):
    start = datetime.fromisoformat(f"{day}T00:00+01:00").astimezone(UTC)
    keys = "deliveryStart", "deliveryEnd", "entryPerArea"
    entries = records([{"SE3": each, "FI": 500} for each in prices], 15, start, keys)
    return {
        "deliveryDateCET": day,
        "updatedAt": start.isoformat(),
        "multiAreaEntries": as_json(entries),
        "blockPriceAggregates": [],
        "currency": "EUR",
        "exchangeRate": 1,
        "areaStates": [],
        "areaAverages": [{"areaCode": area, "price": 90} for area in ("SE3", "FI")],
    }


async def test_nord_pool_is_asked_once_a_day_for_all_lights(
    bench, hass, freezer, aioclient_mock
):
    def publish(days):
        aioclient_mock.clear_requests()
        for day in "2026-02-28", "2026-03-01", "2026-03-02", "2026-03-03":
            answer = {"status": 204}
            if day in days:
                answer = {"json": nord_pool_day(day, days[day])}
            aioclient_mock.get(NORD_POOL, params={"date": day}, **answer)

    asked = []
    hass.bus.async_listen(
        "call_service",
        lambda event: (
            event.data["domain"] == "nordpool"
            and asked.append(event.data["service_data"]["date"])
        ),
    )
    freezer.move_to("2026-03-01 13:20+01:00")
    today = [120] * 54 + [300, 10] + [120] * 40
    days = {"2026-02-28": [50] * 96, "2026-03-01": today}
    publish(days)
    data = {"areas": ["SE3", "FI"], "currency": "EUR"}
    entry = MockConfigEntry(domain="nordpool", data=data)
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    strip = await bench.add("c7600")
    digits = await bench.add("c8620", {"wiring": "seven_segment"}, name="B", rows=3)
    source = "sensor.nord_pool_se3_current_price"
    await strip.show("show_entity", "all", source=source, style="forecast")
    await bench.settle()
    assert colors(strip) == "argaaaaaaa"
    assert digits.pixels == await look_of(digits, "0.12")
    assert sorted(asked) == ["2026-03-01", "2026-03-02"]

    # Tomorrow's prices come late, and are asked for until they are there.
    publish(days | {"2026-03-02": [-20, 300] * 48})
    await bench.advance(60 * 60, step=900)
    await bench.advance(10 * 3600, step=2 * 3600)
    assert colors(strip) == "rcrcrcrcrc"
    await forecast(strip, "sensor.nord_pool_fi_current_price")
    assert colors(strip) == "a" * 10
    assert sorted(asked) == ["2026-03-01", "2026-03-02", "2026-03-02"]
    await hass.config_entries.async_unload(entry.entry_id)


@pytest.mark.parametrize(
    ("domain", "unique_id", "action", "fields"),
    [
        ("tibber", "home", "get_prices", {"end": "2026-03-02"}),
        ("easyenergy", "a_usage_price", "get_energy_usage_prices", {"incl_vat": True}),
        ("easyenergy", "a_return_price", "get_energy_return_prices", {}),
        ("energyzero", "a_all_in_price", "get_energy_prices", {"price_type": "all_in"}),
    ],
)
async def test_other_actions_and_an_outage(
    strip, hass, put, domain, unique_id, action, fields
):
    """The actions here stand in for the real ones, and answer in their form."""
    calls = []

    async def answer(call):
        calls.append(call.data)
        if len(calls) <= 2:
            raise TimeoutError
        keys = ("start_time" if domain == "tibber" else "timestamp", "price")
        is_today = call.data["start"] == "2026-03-01"
        prices = as_json(records(DAY, keys=keys)) if is_today else []
        return {"prices": {"Home": prices} if domain == "tibber" else prices}

    hass.services.async_register(
        domain, action, answer, supports_response=SupportsResponse.ONLY
    )
    entry = MockConfigEntry(domain=domain)
    entry.add_to_hass(hass)
    er.async_get(hass).async_get_or_create(
        "sensor", domain, unique_id, config_entry=entry, suggested_object_id="price"
    )
    await put("sensor.price", "0.1", **EUROS)
    await forecast(strip)
    await strip.advance(60)
    assert strip.shown.any(axis=1).tolist() == [0, 0, 1, 1, 0, 0, 1, 1, 0, 0]
    await strip.advance(26 * 60, step=13 * 60)
    assert colors(strip) == "arrg......"
    assert fields.items() <= calls[0].items()


async def test_a_forecast_goes_wherever_content_does(bench, strip, hass, put):
    await put("sensor.price", "0.1", prices=records(DAY))
    content = {"source": "sensor.price", "style": "forecast", "hours": 5}
    await strip.show("show", **content)
    await set_up_scenes(hass)
    saved = {
        "scene_id": "a",
        "snapshot_entities": [strip.light, "text.desk_content_code"],
    }
    await hass.services.async_call("scene", "create", saved, blocking=True)

    async def as_a_page():
        assert (await strip.page(name="Prices", **content))["type"] == "create_entry"
        await strip.on(effect="pages")

    for show in (
        strip.restart,
        partial(strip.call, "scene.turn_on", "scene.a"),
        partial(strip.call, "notify", duration=2, **content),
        partial(strip.show, "show", columns=[content]),
        as_a_page,
    ):
        await show()
        await bench.advance(1, step=0.5)
        assert colors(strip) == "ggaarrrrgg", show
        await strip.on(effect="off")
        await bench.advance(3, step=1)
