"""What is measured inside a real Home Assistant, with its recorder and frontend."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
import subprocess
import sys
from tempfile import TemporaryDirectory
import time
from typing import Any

import numpy as np

from demo.instance import CONFIGURATION, Instance

from .figure import Figure
from .probe.wire import I2C_CLOCKS_A_BYTE, SPI_HERTZ

UNCAPPED = {"max_fps": 1000}
# 9 bytes a pixel and the padding; the address, the register and 192 values.
STRIP_BYTES, MATRIX_BYTES = 512 * 9 + 96, 194
IMPORT_TIME = """
import importlib, time
import homeassistant.bootstrap
from homeassistant.components import frontend, http, light, websocket_api
for name in ("numpy", "custom_components.led_drivers"):
    began = time.perf_counter()
    importlib.import_module(name)
    print(time.perf_counter() - began)
"""


class Bench(Instance):
    """A Home Assistant with the probe in it."""

    def ask(self, action: str, /, **data: object) -> Any:
        """Have the probe measure something."""
        answer = self.post(f"/api/services/probe/{action}?return_response", **data)
        return answer["service_response"]

    def add(self, chip: str, number: int = 0, pixels: int = 512, **options: Any) -> str:
        """Add `light.<chip>_<number>` on a stubbed bus, and return its entry id."""
        wiring: dict[str, dict[str, object]] = {
            "wb9900m": {"device": f"/dev/i2c-{100 + number}"},
            "c8620": {
                "device": "/dev/gpiochip100",
                "clock_line": 2 * number,
                "data_line": 2 * number + 1,
            },
            "c7600": {"device": f"/dev/spidev{100 + number}.0", "pixel_count": pixels},
        }
        entry_id = self.add_device(chip, f"{chip} {number}", **wiring[chip])
        self.set_options(entry_id, default_transition=0, **options)
        return entry_id

    def animate(self, name: str, effect: str, speed: int = 50) -> None:
        """Start an effect."""
        self.call("number.set_value", f"number.{name}_effect_speed", value=speed)
        self.call("light.turn_on", f"light.{name}", effect=effect)

    def clear(self) -> None:
        """Remove every device."""
        for entry in self.entries().values():
            self.remove(entry["entry_id"])


@contextmanager
def _running(configuration: str = CONFIGURATION) -> Iterator[Bench]:
    with TemporaryDirectory() as folder:
        config = Path(folder)
        (config / "configuration.yaml").write_text(f"{configuration}probe:\n")
        (config / "custom_components").mkdir()
        (config / "custom_components/probe").symlink_to(Path(__file__).parent / "probe")
        with Bench(config) as bench:
            yield bench


def measure_speed() -> Iterator[Figure]:
    """Measure frame rates, latency, lag, idle cost and start-up."""
    with _running() as bench:
        for part in _frame_rates, _latency, _still, _lag, _start_up:
            yield from part(bench)
            bench.clear()


def measure_memory() -> Iterator[Figure]:
    """Send a million frames, and compare the memory before and after."""
    # No recorder: what its scheduled jobs keep depends on the time of day.
    with _running(configuration="") as bench:
        entry_id = bench.add("c7600", pixels=60)
        bench.ask("uncap", entry_id=entry_id)
        bench.add_segment(entry_id, "End", start=50, length=10)
        bench.animate("c7600_0", "rainbow", speed=100)
        bench.animate("c7600_0_end", "color_cycle", speed=100)
        bench.ask("traffic", seconds=25, timed=False)
        before = after = bench.ask("memory")
        while (frames := after["transfers"] - before["transfers"]) < 1_000_000:
            time.sleep(10)
            sent, after = after["transfers"], bench.ask("memory")
            if after["transfers"] == sent:
                message = "The frames have stopped."
                raise RuntimeError(message)
        grown = (after["resident"] - before["resident"]) / 1e6
        blocks = after["blocks"] - before["blocks"]
        yield Figure(
            f"Memory after {frames:,} frames",
            f"{grown:+.1f} MB resident, {blocks:+,} Python blocks",
            "flat: under 8 bytes a frame and 1 block in 100",
            grown < 8 and blocks < 10_000,
        )


def _frame_rates(bench: Bench) -> Iterator[Figure]:
    def rate(work: str, size: int, limit: float, share: float, **wire: int) -> Figure:
        traffic = bench.ask("traffic", seconds=10, **wire)
        fps = traffic["bytes"] / size / traffic["seconds"]
        return Figure(
            f"Frame rate, {work}",
            f"{fps:.1f} of {limit:.1f} a second: {fps / limit:.1%}",
            f"{share:.0%}",
            fps / limit >= share,
        )

    bench.add("c7600", **UNCAPPED)
    bench.animate("c7600_0", "rainbow")
    yield rate("512 pixels", STRIP_BYTES, SPI_HERTZ / 8 / STRIP_BYTES, 0.95)
    bench.clear()
    # This changes nearly every LED in every frame.
    bench.add("wb9900m", gamma=1, **UNCAPPED)
    bench.animate("wb9900m_0", "plasma", speed=100)
    for hertz, share in (100_000, 0.95), (400_000, 0.9):
        limit = hertz / I2C_CLOCKS_A_BYTE / MATRIX_BYTES
        work = f"WB9900M at {hertz // 1000} kHz"
        yield rate(work, MATRIX_BYTES, limit, share, i2c_hertz=hertz)


def _latency(bench: Bench) -> Iterator[Figure]:
    wakes = []
    for chip in "c7600", "wb9900m":
        bench.add(chip)
        times = []
        for turn in range(500):
            data = {"entity_id": f"light.{chip}_0", "brightness": 50 + turn % 2 * 10}
            times.append(bench.ask("act", action="light.turn_on", data=data)["seconds"])
            wakes.append(bench.ask("wake")["seconds"])
        yield _percentiles(f"Action to first byte, {chip.upper()}", times, 2)
    yield _percentiles(
        "For comparison, an action that only starts an executor job", wakes
    )
    for index in 0, 100:
        data = {"entity_id": "light.wb9900m_0", "pixels": [{"index": index}]}
        sent = bench.ask("act", action="led_drivers.set_pixels", data=data)["bytes"]
    yield Figure("One WB9900M pixel changed", f"{sent} bytes", "3 bytes", sent == 3)


def _still(bench: Bench) -> Iterator[Figure]:
    bench.add("c7600")
    bench.call("light.turn_on", "light.c7600_0")
    transfers = bench.ask("traffic", seconds=20)["transfers"]
    yield Figure("Still picture, 20 s", f"{transfers} transfers", "4", transfers <= 4)


def _lag(bench: Bench) -> Iterator[Figure]:
    effects = {
        "c7600": ("rainbow", "fire", "fireworks", "aurora", "twinkle", "comet"),
        "wb9900m": ("plasma", "ripples"),
        "c8620": ("plasma", "metaballs"),
    }
    for chip, names in effects.items():
        for number, effect in enumerate(names):
            bench.add(chip, number)
            bench.animate(f"{chip}_{number}", effect)
    traffic = bench.ask("traffic", seconds=5, i2c_hertz=400_000)
    lags = bench.ask("lag", seconds=20)["lags"]
    yield _percentiles("Event-loop lag, ten animated devices", lags, 5)
    load = traffic["cpu_seconds"] / traffic["seconds"]
    yield Figure("Processor time of those ten", f"{load:.0%} of one core")


def _start_up(bench: Bench) -> Iterator[Figure]:
    command = [sys.executable, "-c", IMPORT_TIME]
    runs = [subprocess.check_output(command).split() for _ in range(5)]
    numpy, ours = np.median(np.array(runs, float), axis=0) * 1000
    yield Figure("Import", f"{ours:.0f} ms, after {numpy:.0f} ms for numpy")
    entry_id = bench.add("wb9900m")
    times = [bench.ask("setup_time", entry_id=entry_id)["seconds"] for _ in range(21)]
    yield Figure("Set-up of a WB9900M entry", f"{median(times) * 1000:.0f} ms")


def _percentiles(work: str, seconds: list[float], limit: float = 0) -> Figure:
    middle, p99 = np.percentile(seconds, (50, 99)) * 1000
    measured = f"median {middle:.2f} ms, p99 {p99:.2f} ms"
    if not limit:
        return Figure(work, measured)
    return Figure(work, measured, f"p99 under {limit} ms", bool(p99 < limit))
