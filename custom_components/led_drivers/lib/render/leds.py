"""Lists of single LEDs, as users write them: `7`, `3-9`, `2,5,9` or `G6S4-8`."""

from collections.abc import Iterator
import re

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..parse.inputs import excerpt
from .layout import Layout

# One row for each LED, with its positions in the chip's frame.
type Outputs = NDArray[np.intp]

MAX_LEDS_LENGTH = 4000

_RUN = r"([0-9]{1,6})(?:-([0-9]{1,6}))?"
_NUMBERS = re.compile(_RUN)
_PINS = re.compile(f"G{_RUN}S{_RUN}")


def read_leds(value: object) -> str:
    """Return a list of LEDs in its plain form, or raise if it is none."""
    items = value if isinstance(value, list | tuple) else [value]
    is_flat = all(isinstance(item, str | int | float) for item in items)
    text = ",".join(map(_written, items)) if is_flat else "[…]"
    if len(text) <= MAX_LEDS_LENGTH:
        parts = text.upper().replace("\N{FULLWIDTH COMMA}", ",").split(",")
        parts = [re.sub(r" ?(-|S) ?", r"\1", " ".join(part.split())) for part in parts]
        if all(_NUMBERS.fullmatch(part) or _PINS.fullmatch(part) for part in parts):
            return ",".join(parts)
    raise InputError("leds_invalid", value=excerpt(text), limit=MAX_LEDS_LENGTH)


def outputs_of(leds: str, layout: Layout, scan_count: int | None = None) -> Outputs:
    """Return the outputs of some LEDs in the order given, or raise if one is missing.

    `leds` is as `read_leds` returns it, and `layout` has every row scanned.
    """
    found, is_taken = [], np.zeros(layout.frame_length, np.bool_)
    for part in dict.fromkeys(leds.split(",")):
        read = _by_pins if part.startswith("G") else _by_numbers
        outputs = read(part, layout)
        check_scanned(part, outputs, layout, scan_count)
        found.append(outputs[~is_taken[outputs].all(axis=1)])
        is_taken[outputs] = True
    return np.concatenate(found)


def check_scanned(
    leds: str, outputs: Outputs, layout: Layout, scan_count: int | None
) -> None:
    """Raise if the outputs of some LEDs lie on a GRID that is not scanned."""
    if layout.segs and scan_count and outputs.max() >= scan_count * layout.segs:
        grid = outputs.max() // layout.segs + 1
        raise InputError(
            "leds_not_scanned", leds=excerpt(leds), grid=grid, scan_count=scan_count
        )


def pin_name(output: int, layout: Layout) -> str:
    """Return the name of a matrix chip's output, such as G5S1."""
    grid, seg = divmod(output, layout.segs)
    return f"G{grid + 1}S{seg + 1}"


class LedNames:
    """Names single LEDs as `leds` takes them: by number, or on digits by pins."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        places = [] if layout.digits and layout.segs else _places(layout).tolist()
        self._numbers = {tuple(led): str(number) for number, led in enumerate(places)}

    def of(self, outputs: Outputs) -> list[str | None]:
        """Return the name of each LED, or None for a gap."""
        return [self._name(tuple(led)) for led in outputs.tolist()]

    def _name(self, led: tuple[int, ...]) -> str | None:
        layout = self._layout
        if led[0] == layout.frame_length:
            return None
        return self._numbers.get(led, pin_name(led[0], layout) if layout.segs else None)


def _written(item: object) -> str:
    is_whole = isinstance(item, float) and item.is_integer()
    return f"{item:.0f}" if is_whole else str(item)


def _runs(pattern: re.Pattern[str], part: str) -> Iterator[range]:
    """Yield each run of numbers in a part. One that is written downward counts down."""
    match = pattern.fullmatch(part)
    ends = match.groups() if match else ()
    for start, end in zip(ends[::2], ends[1::2], strict=True):
        first, last = int(start), int(end or start)
        step = 1 if first <= last else -1
        yield range(first, last + step, step)


def _places(layout: Layout) -> Outputs:
    """Return the outputs at each number."""
    whole = layout.geometry
    # A colon is not counted, so that adding one moves no other LED's number.
    columns = len(whole.stroke_names) if whole.digits else whole.width
    return layout.outputs[:, :columns].reshape(-1, whole.channels)


def _by_numbers(part: str, layout: Layout) -> Outputs:
    (run,), places = _runs(_NUMBERS, part), _places(layout)
    if max(run[0], run[-1]) >= len(places):
        raise InputError("leds_out_of_range", leds=part, last=len(places) - 1)
    named = places[np.arange(run.start, run.stop, run.step)]
    outputs: Outputs = named[named[:, 0] != layout.frame_length]
    if not len(outputs):
        raise InputError("leds_in_gap", leds=part, last=len(places) - 1)
    return outputs


def _by_pins(part: str, layout: Layout) -> Outputs:
    if not layout.segs:
        raise InputError("leds_need_pins", leds=part, last=layout.geometry.count - 1)
    grids, segs = _runs(_PINS, part)
    last = layout.frame_length - 1
    for run, most in (grids, layout.frame_length // layout.segs), (segs, layout.segs):
        if not (1 <= run[0] <= most and 1 <= run[-1] <= most):
            raise InputError("leds_no_such_pin", leds=part, last=pin_name(last, layout))
    outputs: Outputs = (np.array(grids)[:, None] - 1) * layout.segs + np.array(segs) - 1
    # Among colour pixels, a single output stands for all three channels of its LED.
    return outputs.reshape(-1, 1).repeat(layout.geometry.channels, axis=1)
