"""What animations cost on musl, which Home Assistant's image has, against glibc."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
import os
from pathlib import Path
import random
import signal
import time

from .bench import Bench, running
from .figure import Figure
from .probe.busy import CORES

_TARGET = 1.15
# Frames are rendered in batches, and a round has to hold many of those.
_ROUNDS, _SECONDS = 6, 3
# Within this time, the recorder writes down a new device and its entities.
_RECORDING = 6
_EFFECTS = ("rainbow", "fire", "plasma", "aurora")
_TEXT = "text"
# The pixels, the width of the matrix, and what is shown.
_LIGHTS = {
    "300 pixels": (300, 0, _EFFECTS),
    "32x32": (1024, 32, (*_EFFECTS, _TEXT)),
}

type Traffic = dict[str, float]


def c_library() -> str:
    """Return the name of the C library that this process has loaded."""
    return "musl" if "musl/libc.so" in Path("/proc/self/maps").read_text() else "glibc"


def measure() -> Iterator[Figure]:
    """Show the same in two Home Assistants, whose frames take turns on one core."""
    if not os.environ.get("MUSL_PYTHON"):
        yield Figure("musl against glibc", "skipped: there is no Python on musl")
        return
    with (
        _on_one_core(),
        running(python=os.environ["MUSL_PYTHON"]) as on_musl,
        running(python=os.environ["GLIBC_PYTHON"]) as on_glibc,
    ):
        both = on_musl, on_glibc
        for size, (pixels, width, contents) in _LIGHTS.items():
            for bench in both:
                bench.clear()
                bench.add("c7600", pixels=pixels, matrix_width=width)
            time.sleep(_RECORDING)
            for content in contents:
                for bench in both:
                    _show(bench, content)
                yield _compare(f"`{content}` on {size}", on_musl, on_glibc)


def _show(bench: Bench, content: str) -> None:
    if content == _TEXT:
        text = {"text": "The same on both C libraries", "scrolling": "smooth"}
        bench.call("led_drivers.show_text", "light.c7600_0", **text)
    else:
        bench.animate("c7600_0", content)


def _compare(work: str, on_musl: Bench, on_glibc: Bench) -> Figure:
    # Meanwhile, both settle into rendering ahead.
    on_musl.ask("traffic", seconds=1)
    rounds = [_round(on_musl, on_glibc) for _ in range(_ROUNDS)]
    ratios = [_rate([musl]) / _rate([glibc]) for musl, glibc in rounds]
    musl, glibc = zip(*rounds, strict=True)
    ratio = _rate(musl) / _rate(glibc)
    return Figure(
        f"{work}, musl against glibc",
        f"{ratio:.2f}x (rounds from {min(ratios):.2f} to {max(ratios):.2f}):"
        f" {_summary(musl)}, against {_summary(glibc)}",
        f"{_TARGET}x",
        ratio <= _TARGET,
    )


def _round(*benches: Bench) -> list[Traffic]:
    """Count in all at once, so that they meet the same changes in the core's speed."""

    def count(bench: Bench) -> Traffic:
        traffic: Traffic = bench.ask("traffic", seconds=_SECONDS, timed=False)
        return traffic

    # A pause starts the beat anew. Otherwise, the same one would always wake first.
    paused = random.choice(benches).process  # noqa: S311
    paused.send_signal(signal.SIGSTOP)
    time.sleep(random.uniform(0.04, 0.1))  # noqa: S311
    paused.send_signal(signal.SIGCONT)
    with ThreadPoolExecutor() as pool:
        return [*pool.map(count, benches)]


@contextmanager
def _on_one_core() -> Iterator[None]:
    """Have the processes that are started meanwhile share a core."""
    os.sched_setaffinity(0, {min(CORES)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, CORES)


def _rate(rounds: Sequence[Traffic], key: str = "cpu_seconds") -> float:
    """Return how much of something there was in each second."""
    return sum(each[key] for each in rounds) / sum(each["seconds"] for each in rounds)


def _summary(rounds: Sequence[Traffic]) -> str:
    return (
        f"{_rate(rounds):.1%} of a core, {_rate(rounds, 'transfers'):.0f} frames"
        f" and {_rate(rounds, 'page_faults'):.0f} page faults a second"
    )
