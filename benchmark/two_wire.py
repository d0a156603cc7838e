"""The C8620, whose every edge is a system call."""

from collections.abc import Iterator
from contextlib import closing
import fcntl
from itertools import cycle, islice
import os
from statistics import median
import time

import numpy as np

from custom_components.led_drivers.lib.chips import CHIPS
from custom_components.led_drivers.lib.hardware import Connection, open_driver

from .bench import running
from .figure import Figure, percentiles
from .probe.busy import CORES, busy_thread
from .probe.wire import STAND_IN_IOCTL, Wire

_SETTINGS = {setting.key: setting.default for setting in CHIPS["c8620"].settings}
_ROUNDS, _FRAMES = 20, 25
# The datasheet's nanoseconds after each edge of two bits. Of random bits, every
# second one changes the data line.
_HOLDS = (400, 1000, 400, 100, 1000)


def measure() -> Iterator[Figure]:
    """Time frames of random values, alone and beside a thread that never rests."""
    # On the busy thread's core, this one would get the GIL back before that has woken.
    os.sched_setaffinity(0, {min(CORES)})
    try:
        yield from _driver()
    finally:
        os.sched_setaffinity(0, CORES)
    yield from _in_home_assistant()


def _driver() -> Iterator[Figure]:
    wire = Wire()
    alone, beside, bare = [], [], []
    for _ in range(_ROUNDS):
        times, calls = _frames(_FRAMES)
        alone += times
        bare += [_bare_loop(calls) for _ in range(_FRAMES)]
        with busy_thread():
            beside += _frames(_FRAMES)[0]
    usual = median(alone)
    yield Figure(
        f"C8620 frame of {calls:,} ioctls, against a bare loop with the same holds",
        f"{usual / median(bare):.2f}x: {usual * 1000:.2f} ms,"
        f" against {median(bare) * 1000:.2f}",
        "1.5x",
        usual / median(bare) <= 1.5,
    )
    middle, p99 = np.percentile(beside, (50, 99)) / usual
    yield Figure(
        "The same beside a busy Python thread, against alone",
        f"median {middle:.1f}x, p99 {p99:.1f}x: {percentiles(beside)}",
        "median 2x, p99 5x",
        bool(middle <= 2 and p99 <= 5),
    )
    for name, label, count in ("a Pi 5", "pinctrl-rp1", 100), ("others", "other", 3):
        wire.gpio_label = label
        alone = _frames(100)[0]
        with busy_thread():
            beside = _frames(count)[0]
        yield Figure(
            f"The same with the calls for {name}, alone and beside that thread",
            f"{median(alone) * 1000:.1f} ms and {median(beside) * 1000:,.1f} ms",
        )


def _in_home_assistant() -> Iterator[Figure]:
    with running() as bench:
        bench.add("c8620", gamma=1)
        text = {"text": "Keeping its pace", "scrolling": "smooth"}
        bench.call("led_drivers.show_text", "light.c8620_0", **text)
        for effect in "text", "plasma", "ripples":
            bench.animate("c8620_0", effect)
            alone, beside = (bench.ask(how, seconds=4) for how in ("traffic", "busy"))
            yield Figure(
                f"`{effect}` on a C8620, in a Home Assistant with such a thread",
                f"{beside['transfers'] / beside['seconds']:.0f} frames a second,"
                f" against {alone['transfers'] / alone['seconds']:.0f};"
                f" longest gap {beside['longest_gap'] * 1000:.0f} ms",
            )


def _frames(count: int) -> tuple[list[float], int]:
    """Return the seconds of each frame, and the mean number of edges."""
    first, *frames = np.random.default_rng(0).integers(
        256, size=(count + 1, 64), dtype=np.uint8
    )
    times = []
    connection = Connection(chip="c8620", device="/dev/gpiochip100")
    with closing(open_driver(connection)) as driver:
        # This one carries the settings too.
        driver.show(first, _SETTINGS)
        calls = driver.calls
        for frame in frames:
            # As between real frames, so that each begins with a fresh turn at the GIL.
            time.sleep(0.0005)
            began = time.perf_counter()
            driver.show(frame, _SETTINGS)
            times.append(time.perf_counter() - began)
        return times, (driver.calls - calls) // count


def _bare_loop(calls: int) -> float:
    """Return the seconds of a loop that does nothing but make calls and hold them."""
    holds = [*islice(cycle(_HOLDS), calls)]
    null, argument, until = os.open(os.devnull, os.O_WRONLY), bytes(16), 0
    began, now = time.perf_counter(), time.monotonic_ns
    for hold in holds:
        while now() < until:
            pass
        fcntl.ioctl(null, STAND_IN_IOCTL, argument)
        until = now() + hold
    seconds = time.perf_counter() - began
    os.close(null)
    return seconds
