"""Each chip behind the real rgpiod, through a proxy that delays."""

from collections.abc import Iterator
import re
from tempfile import TemporaryDirectory
import time

from tests.far.board import NODES
from tests.far.daemon import HOST, Daemon
from tests.far.proxy import Proxy

from .bench import Bench, running
from .figure import Figure

_SECONDS = 5
_TARGETS = {"wb9900m": 50, "c7600": 50, "c8620": 25}
_NAMES = {"wb9900m": "WB9900M", "c7600": "strip of 300 pixels", "c8620": "C8620"}
# How a frame's requests begin: with an I2C, SPI or GPIO write.
_WRITES = 54, 103, 22


def measure() -> Iterator[Figure]:
    """Count the frames that pass the proxy, with buses that take no time."""
    with TemporaryDirectory() as folder, Daemon(folder, {}) as daemon:
        with running() as bench:
            for chip, target in _TARGETS.items():
                rate, load = _animate(bench, daemon, chip, 0.005)
                yield Figure(
                    f"A {_NAMES[chip]} through rgpiod, with a round trip of 5 ms",
                    f"{rate:.0f} frames a second, at {load:.0%} of a core",
                    f"{target}",
                    rate >= target,
                )
            rate, _ = _animate(bench, daemon, "c7600", 0.1)
            yield Figure(
                "That strip with a round trip of 100 ms",
                f"{rate:.1f} frames a second",
                "one a round trip",
                9 <= rate <= 10.2,
            )
        shortest = min(map(int, re.findall(r"edge (\d+)", daemon.printed)))
    yield Figure(
        "The shortest time between two of the C8620's edges",
        f"{shortest:,} ns",
        "1,000 ns or more",
        shortest >= 1000,
    )


def _animate(
    bench: Bench, daemon: Daemon, chip: str, round_trip: float
) -> tuple[float, float]:
    """Return the frames a second, and Home Assistant's share of a core."""
    with Proxy(daemon.port, round_trip) as proxy:
        device = f"rgpiod://{HOST}:{proxy.port}/{NODES[chip]}"
        size = {"pixel_count": 300} if chip == "c7600" else {}
        entry = bench.add_device(chip, chip, device=device, **size)
        bench.set_options(entry, default_transition=0, gamma=1)
        bench.animate(chip, "plasma", speed=100)
        time.sleep(1)
        began = time.monotonic()
        traffic = bench.ask("traffic", seconds=_SECONDS)
        ended = time.monotonic()
        bench.clear()
    frames, last = 0, 0.0
    for came, data in proxy.requests:
        # A long frame comes in pieces, and the next only a round trip later.
        is_first = came - last > round_trip and data.startswith(b"mdgl")
        frames += is_first and began <= came < ended and data[8] in _WRITES
        last = came
    return frames / (ended - began), traffic["cpu_seconds"] / traffic["seconds"]
