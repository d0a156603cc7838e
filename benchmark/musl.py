"""What animations cost on musl, which Home Assistant's image has, against glibc."""

from collections.abc import Iterator
import os
from pathlib import Path
import time

from .bench import Bench, running
from .figure import Figure
from .side_by_side import RECORDING, compare, on_one_core

_TARGET = 1.15
_EFFECTS = ("rainbow", "fire", "plasma", "aurora")
_TEXT = "text"
# The pixels, the width of the matrix, and what is shown.
_LIGHTS = {
    "300 pixels": (300, 0, _EFFECTS),
    "32x32": (1024, 32, (*_EFFECTS, _TEXT)),
}


def c_library() -> str:
    """Return the name of the C library that this process has loaded."""
    return "musl" if "musl/libc.so" in Path("/proc/self/maps").read_text() else "glibc"


def measure() -> Iterator[Figure]:
    """Show the same in two Home Assistants, whose frames take turns on one core."""
    if not os.environ.get("MUSL_PYTHON"):
        yield Figure("musl against glibc", "skipped: there is no Python on musl")
        return
    with (
        on_one_core(),
        running(python=os.environ["MUSL_PYTHON"]) as on_musl,
        running(python=os.environ["GLIBC_PYTHON"]) as on_glibc,
    ):
        both = on_musl, on_glibc
        for size, (pixels, width, contents) in _LIGHTS.items():
            for bench in both:
                bench.clear()
                bench.add("c7600", pixels=pixels, matrix_width=width)
            time.sleep(RECORDING)
            for content in contents:
                for bench in both:
                    _show(bench, content)
                work = f"`{content}` on {size}, musl against glibc"
                yield compare(work, both, _TARGET, timed=False)


def _show(bench: Bench, content: str) -> None:
    if content == _TEXT:
        text = {"text": "The same on both C libraries", "scrolling": "smooth"}
        bench.call("led_drivers.show_text", "light.c7600_0", **text)
    else:
        bench.animate("c7600_0", content)
