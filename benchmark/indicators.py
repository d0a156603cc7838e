"""What 192 indicators cost, and how soon one shows a change."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from itertools import count
from statistics import median
import time

import numpy as np

from custom_components.led_drivers.const import MAIN
from custom_components.led_drivers.lib.hardware import open_driver
from custom_components.led_drivers.lib.link import Link
from custom_components.led_drivers.lib.projector import Projector
from custom_components.led_drivers.lib.render.lamps import Lamp, Lamps
from custom_components.led_drivers.lib.render.layer import Layer
from custom_components.led_drivers.lib.render.leds import outputs_of
from custom_components.led_drivers.lib.render.renderer import Target
from custom_components.led_drivers.lib.render.state import LightState
from custom_components.led_drivers.runtime.config import DeviceConfig

from .bench import Bench, running
from .figure import Figure, percentiles
from .frames import Work
from .probe.wire import Wire
from .side_by_side import RECORDING, compare, on_one_core

_COUNT = 192


def measure() -> Iterator[Figure]:
    """Compare frames with and without them, and then watch a real Home Assistant."""
    yield from _over_animations()
    with running() as bench:
        yield from _in_home_assistant(bench)
    yield from _over_animations_in_home_assistant()


def _over_animations() -> Iterator[Figure]:
    """Time whole frames in short turns, so that both share any drift in speed."""
    Wire()
    strip = {"chip": "c7600", "device": "/dev/spidev100.0", "pixel_count": 512}
    matrix = {"chip": "wb9900m", "device": "/dev/i2c-100", "columns": 16, "rows": 12}
    limited = strip | {"power_limit": 2000}
    # With all of a matrix covered, nothing would be left to send.
    for name, data, effect, leds in (
        ("512 pixels", strip, "rainbow", range(0, 384, 2)),
        ("512 pixels at their power limit", limited, "rainbow", range(0, 384, 2)),
        ("the lower half of a WB9900M", matrix, "plasma", range(96, 192)),
        ("every second LED of a WB9900M", matrix, "plasma", range(0, 192, 2)),
    ):
        config = DeviceConfig(data, {"spi_encoding": "compact"}, {})
        plain, laden = _frame(config, effect, range(0)), _frame(config, effect, leds)
        rounds = [(_seconds(plain), _seconds(laden)) for _ in range(60)]
        added = median(more / less for less, more in rounds) - 1
        yield Figure(
            f"{len(leds)} indicators over `{effect}` on {name}",
            f"{added:+.1%} on {median(less for less, _ in rounds) * 1e6:.0f} µs",
            "+10%",
            added <= 0.1,
        )


def _frame(config: DeviceConfig, effect: str, leds: range) -> Work:
    """Return a function that renders, limits, encodes and sends the next frame."""
    settings, state = config.default_settings, LightState(on=True, effect=effect)
    layer = Layer.resting(config.regions()[MAIN], config.geometry, state, 0.0)
    target = Target(config.full_layout, config.tuning(settings), {MAIN: layer})
    if leds:
        level = np.ones(1, np.float32)
        lamps = (
            Lamp(
                outputs_of(str(at), target.layout), level, (0, 255, 0), at in leds[:10]
            )
            for at in leds
        )
        target = replace(target, indicators=(Lamps(tuple(lamps)),))
    projector = Projector(Link(), 0, time.monotonic, 60)
    driver = open_driver(config.connection)
    clock, wall = count(step=1 / 60), datetime.now(UTC)
    return lambda: driver.show(
        projector.prepare(target, next(clock), wall).frame, settings
    )


def _seconds(work: Work) -> float:
    began = time.thread_time()
    for _ in range(50):
        work()
    return (time.thread_time() - began) / 50


def _over_animations_in_home_assistant() -> Iterator[Figure]:
    """Compare whole processes, on buses where each transfer waits for the wire."""
    with on_one_core(), running() as laden, running() as plain:
        for chip, leds, effects in (
            ("c7600", range(0, 384, 2), ["rainbow"]),
            ("wb9900m", range(0, 192, 2), ["plasma", "twinkle", "rain", "fire"]),
        ):
            for bench in laden, plain:
                bench.clear()
                bench.add(chip)
            for led in leds:
                rule = {"color": "green", "blink": led in leds[:10]}
                data = {"indicator": str(led), "leds": led, "rules": [rule]}
                laden.call("led_drivers.set_indicator", f"light.{chip}_0", **data)
            time.sleep(RECORDING)
            for effect in effects:
                for bench in laden, plain:
                    bench.animate(f"{chip}_0", effect)
                work = f"The process with {len(leds)} over `{effect}` on a {chip}"
                yield compare(work, (laden, plain), 1.1, spins=False, i2c_hertz=400_000)


def _in_home_assistant(bench: Bench) -> Iterator[Figure]:
    light = "light.wb9900m_0"
    bench.add("wb9900m")
    bench.call("light.turn_on", light)
    picture = bench.ask("traffic", seconds=20, after=3)
    bench.call("light.turn_off", light)
    for led in range(_COUNT):
        source = f"binary_sensor.door_{led}"
        bench.post(f"/api/states/{source}", state="on")
        data = {"indicator": source, "leds": led, "source": source}
        bench.call("led_drivers.set_indicator", light, **data)
    # By then the recorder has written those states.
    board = bench.ask("traffic", seconds=20, after=8)
    yield Figure(
        f"{_COUNT} still indicators for 20 s, against a still picture",
        f"{board['transfers']} transfers against {picture['transfers']},"
        f" {board['cpu_seconds'] * 1000:.0f} ms of processor time"
        f" against {picture['cpu_seconds'] * 1000:.0f}",
        "no more transfers",
        board["transfers"] <= picture["transfers"],
    )
    answers = (
        bench.ask("report", entity_id="binary_sensor.door_7", state=state)
        for state in ["off", "on"] * 100
    )
    times = [answer["seconds"] for answer in answers]
    yield Figure(
        f"A change of state to its first byte, among {_COUNT} indicators",
        percentiles(times),
        "p99 under 20 ms",
        bool(np.percentile(times, 99) < 0.02),
    )
