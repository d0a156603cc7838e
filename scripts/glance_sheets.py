"""Draws forecasts, calendars, and readings that could be taken for something else.

Each shows on 8x8, 16x12, 32x8, four digits and a strip, at a few moments. The sheets
go to build/contact-sheets/, and one of them to the manual.
"""

from collections.abc import AsyncIterator, Sequence
from datetime import timedelta
from typing import Any

import numpy as np
from PIL import Image, ImageDraw
import pytest

from custom_components.led_drivers.lib.base.ink import Bytes
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util
from scripts.contact_sheets import BRIGHTNESS, FOLDER, GROUND, PITCH, UNLIT, put_frame
from tests.entity_view import coming
from tests.entity_view.samples import add_displays
from tests.house import add
from tests.rig import ROOT, Bench, Rig

# A label, and the fields of `show_entity`.
type Case = tuple[str, dict[str, Any]]
# A label, and for each display its different frames.
type Row = tuple[str, list[list[Bytes]]]

IN_THE_MANUAL = ("prices", "negative prices", "rain in 3 hours", "days", "timer Tea")
_PRICES = (24, 26, 31, 38, 41, 36, 30, 25, 21, 18, 15, 14, 14, 17, 22, 29, 35, 33)
_DEGREES = (9, 10, 12, 13, 14, 14, 13, 12, 10, 9, 8, 7, 7, 6, 6, 5, 5, 6)
_FORECAST = {"style": "forecast"}
# For each display, the LED at which it starts and how many of its frames are drawn.
_PLACES = ((20, 3), (49, 2), (85, 1), (119, 2), (85, 1))
_WIDTH, _HEIGHT, _ROWS_A_SHEET = 152, 14, 9
# The ends of the segments a to g and of the point, in LEDs.
_SEGMENTS = (
    (0.3, 0, 1.9, 0),
    (2.2, 0.3, 2.2, 2.2),
    (2.2, 2.8, 2.2, 4.7),
    (0.3, 5, 1.9, 5),
    (0, 2.8, 0, 4.7),
    (0, 0.3, 0, 2.2),
    (0.3, 2.5, 1.9, 2.5),
    (2.7, 5, 3.1, 5),
)


@pytest.mark.parametrize("look", BRIGHTNESS)
async def draw_contact_sheets_of_glances(bench: Bench, look: str) -> None:
    """Draw every case."""
    displays = await add_all_displays(bench)
    rows = [
        (label, await film(bench, displays, brightness=BRIGHTNESS[look], **fields))
        for cases in (_coming, _misleading)
        async for label, fields in cases(bench.hass)
    ]
    FOLDER.mkdir(parents=True, exist_ok=True)
    for number, start in enumerate(range(0, len(rows), _ROWS_A_SHEET), 1):
        sheet = sheet_of(rows[start : start + _ROWS_A_SHEET])
        sheet.save(FOLDER / f"glance-{look}-{number}.png")
    if look == "bright":
        chosen = [(label, dict(rows)[label]) for label in IN_THE_MANUAL]
        path = ROOT / "docs" / "images" / "forecasts.png"
        sheet_of(chosen).quantize(128).save(path, optimize=True)


async def _coming(hass: HomeAssistant) -> AsyncIterator[Case]:
    for label, cents, minutes in (
        ("prices", _PRICES, 60),
        ("negative prices", [each - 27 for each in _PRICES], 60),
        (
            "quarters, a gap",
            [*np.repeat(_PRICES[:5], 4).tolist(), *[None] * 8, *[20] * 30],
            15,
        ),
    ):
        prices = coming.records([each and each / 100 for each in cents], minutes)
        attributes = {"prices": prices, **coming.EUROS}
        hass.states.async_set("sensor.price", str(prices[0]["value"]), attributes)
        yield label, {"source": "sensor.price", **_FORECAST}
    week = coming.days(("sunny", 21, 12), ("rainy", 14, 8), ("snowy", -12, -18))
    for label, sky in {
        "dry": coming.Sky(hourly=coming.hours(_DEGREES)),
        "rain in 3 hours": coming.Sky(
            hourly=coming.hours(_DEGREES, [0, 0, 0, 1, 5, 2])
        ),
        "days": coming.Sky(daily=week),
    }.items():
        await add(hass, "weather", sky)
        yield label, {"source": sky.entity_id, **_FORECAST}
        await sky.async_remove()
    diary = await add(hass, "calendar", coming.Diary())
    yield "no event", {"source": diary.entity_id}
    for label, event in {
        "Dentist 14:30": ("Dentist", 1, 14, 30),
        "Bins tomorrow": ("Bins", 2),
    }.items():
        diary.plan(*event)
        yield label, {"source": diary.entity_id}
    await diary.async_remove()
    timers = await coming.VoiceTimers().join(hass)
    for name, seconds in ("Potatoes", 1200), ("Tea", 240):
        timers.start(name, seconds)
        yield f"timer {name}", {"source": timers.entity_id}


async def _misleading(hass: HomeAssistant) -> AsyncIterator[Case]:
    def case(
        label: str, domain: str, state: str, fields: Any = None, **more: Any
    ) -> Case:
        hass.states.async_set(f"{domain}.a", state, more)
        return label, {"source": f"{domain}.a", **(fields or {})}

    for domain, states in {
        "alarm_control_panel": "disarmed pending armed_home armed_away triggered",
        "lock": "locking unlocking",
        "valve": "open closing",
        "vacuum": "docked error",
    }.items():
        for state in states.split():
            yield case(f"{domain.partition('_')[0]} {state}", domain, state)
    yield case("idle player", "media_player", "idle", media_title="Blue")
    yield case("time 06:45", "input_datetime", "06:45:00")
    boot = (dt_util.utcnow() - timedelta(days=3, hours=4)).isoformat()
    yield case("up 3 d 4 h", "sensor", boot, device_class="uptime")
    yield case("2026-12", "sensor", "2026-12")
    for state, unit, kind in (
        ("45", "s", "duration"),
        ("1.799", "€", None),
        ("29.92", "inHg", "atmospheric_pressure"),
        ("1.6", "bar", "pressure"),
        ("81.6", "kg", "weight"),
    ):
        attributes = {"unit_of_measurement": unit, "device_class": kind}
        yield case(f"{state} {unit.replace('€', 'EUR')}", "sensor", state, **attributes)
    yield case("weather -0.4", "weather", "cloudy", temperature=-0.4)
    yield case(
        "light at 50 %", "light", "on", {"attribute": "brightness"}, brightness=128
    )
    yield case("3 of 8", "sensor", "3", {"style": "gauge", "max": 8})
    yield case("plain 7", "sensor", "7")
    for icon in "recycle", "dishwasher":
        fields = {"icon": f"mdi:{icon}"}
        yield case(f"{icon} 45 %", "sensor", "45", fields, unit_of_measurement="%")
    hass.config.country = "DE"
    for state, unit in ("21.5", "°C"), ("0.29", "kWh"), ("1.799", "€"):
        yield case(f"comma {state}", "sensor", state, unit_of_measurement=unit)
    hass.config.country = None
    yield case("steep rise", "sensor", "⇈", {"icon": "none"})


async def add_all_displays(bench: Bench) -> dict[Rig, tuple[int, ...]]:
    """Return each display with the shape of its frames."""
    displays = await add_displays(bench)
    digits = await bench.add(
        "c8620", {"wiring": "seven_segment"}, name="Digits", rows=4
    )
    strip = await bench.add("c7600", name="Strip", pixel_count=24, power_limit=0)
    return {**displays, digits: (-1, 8), strip: (1, 24, 3)}


async def film(
    bench: Bench, displays: dict[Rig, tuple[int, ...]], **fields: Any
) -> list[list[Bytes]]:
    """Show an entity, and return each display's different frames."""
    for rig in displays:
        await rig.off()
        await rig.show("show_entity", **fields)
    seen: list[list[Bytes]] = [[] for _ in displays]
    for seconds in 0.1, 2.45, 1.0, 1.5:
        await bench.advance(seconds)
        for frames, (rig, shape) in zip(seen, displays.items(), strict=True):
            frame = rig.shown.reshape(shape)
            if not any(np.array_equal(frame, earlier) for earlier in frames):
                frames.append(frame)
    return seen


def sheet_of(rows: Sequence[Row]) -> Image.Image:
    """Draw the rows, with the strip beneath the panel of 32x8."""
    size = _WIDTH * PITCH, (_HEIGHT * len(rows) + 1) * PITCH
    pen = ImageDraw.Draw(sheet := Image.new("RGB", size, GROUND))
    for index, (label, displays) in enumerate(rows):
        top = index * _HEIGHT + 1
        pen.text((PITCH, (top + 6) * PITCH), label, "white", anchor="lm", font_size=15)
        for (left, most), frames in zip(_PLACES, displays, strict=True):
            for turn, frame in enumerate(frames[:most]):
                if frame.ndim == 2:
                    put_digits(pen, frame[:4], left + 16 * turn, top + 2)
                else:
                    across, down = (frame.shape[1] + 1) * turn, 10 * (len(frame) == 1)
                    put_frame(pen, frame, left + across, top + down)
    return sheet


def put_digits(pen: ImageDraw.ImageDraw, frame: Bytes, left: int, top: int) -> None:
    """Draw seven-segment digits, with their corner at a place given in LEDs."""
    box = left, top, left + 15, top + 7
    pen.rectangle([each * PITCH for each in box], "black")
    for (digit, segment), level in np.ndenumerate(frame):
        corner = left + 0.6 + 3.6 * digit, top + 1
        ends = (np.array(_SEGMENTS[segment]) + corner * 2) * PITCH
        pen.line(ends.tolist(), (255, 60, 30) if level else UNLIT, 4)
