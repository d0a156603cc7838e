"""Draws many entities as the simulated chips show them after `show_entity`.

The sheets go to build/contact-sheets/, and one of them to the manual.
"""

from collections.abc import Sequence

import numpy as np
from PIL import Image, ImageDraw
import pytest

from custom_components.led_drivers.lib.base.ink import Bytes
from tests.entity_view.samples import NUMBERS, add_displays, others, watch
from tests.rig import ROOT, Bench

# A label, and for each display the frames that it shows in turn.
type Row = tuple[str, list[list[Bytes]]]

FOLDER = ROOT / "build" / "contact-sheets"
# At the lowest brightness every lit LED has the same PWM value, so shades are lost.
BRIGHTNESS = {"bright": 255, "dim": 1}
IN_THE_MANUAL = (
    "temperature 21.5 °C",
    "temperature -5.5 °C",
    "humidity 54 %",
    "battery 100 %",
    "power 2750 W",
    "carbon dioxide 812 ppm",
    "duration 5400 s",
    "3 hours ago",
    "date in 2 days",
    "rain, 9 °C",
    "thermostat heating, 19.5 °C",
    "door open",
)
_ROWS_A_SHEET = 12
# In LEDs: where each display's column starts, and the size of a row.
_COLUMNS, _WIDTH, _HEIGHT = (27, 47, 65), 99, 14
PITCH = 9
GROUND, UNLIT, _AMBER = (44, 44, 48), (20, 20, 20), (1, 0.72, 0.25)


@pytest.mark.parametrize("look", BRIGHTNESS)
async def draw_contact_sheets(bench: Bench, look: str) -> None:
    """Draw every sample on 8x8, 16x12 and 32x8."""
    rows = await rows_of(bench, BRIGHTNESS[look])
    FOLDER.mkdir(parents=True, exist_ok=True)
    for number, start in enumerate(range(0, len(rows), _ROWS_A_SHEET), 1):
        sheet_of(rows[start : start + _ROWS_A_SHEET]).save(
            FOLDER / f"{look}-{number}.png"
        )
    if look == "bright":
        chosen = [(label, dict(rows)[label]) for label in IN_THE_MANUAL]
        path = ROOT / "docs" / "images" / "readings.png"
        sheet_of(chosen).quantize(128).save(path, optimize=True)


async def rows_of(bench: Bench, brightness: int) -> list[Row]:
    """Show each sample in turn."""
    displays = await add_displays(bench)
    rows = [
        (each.label, await watch(bench, displays, each, brightness=brightness))
        for each in NUMBERS
    ]
    for index in range(len(others())):
        # Made afresh, as time has passed.
        sample = others()[index]
        rows.append(
            (sample.label, await watch(bench, displays, sample, brightness=brightness))
        )
    return rows


def sheet_of(rows: Sequence[Row]) -> Image.Image:
    """Draw PWM values as an eye sees them that is used to the brightest."""
    size = _WIDTH * PITCH, (_HEIGHT * len(rows) + 1) * PITCH
    pen = ImageDraw.Draw(sheet := Image.new("RGB", size, GROUND))
    for index, (label, displays) in enumerate(rows):
        middle = (index + 0.5) * _HEIGHT + 0.5
        text = label.replace("μ", "u").replace("³", "3")
        pen.text((PITCH, middle * PITCH), text, "white", anchor="lm", font_size=15)
        for left, frames in zip(_COLUMNS, displays, strict=True):
            # Of what scrolls, two moments are enough.
            for turn, frame in enumerate(frames[: 2 if left == _COLUMNS[0] else 1]):
                put_frame(pen, frame, left + 9 * turn, middle - len(frame) / 2)
    return sheet


def put_frame(pen: ImageDraw.ImageDraw, frame: Bytes, left: int, top: float) -> None:
    """Draw a matrix, with its top left corner at a place given in LEDs."""
    rows, columns, channels = frame.shape
    seen = 255 * (frame / max(frame.max(), 1)) ** (1 / 2.2)
    seen = np.maximum(seen * (_AMBER if channels == 1 else 1), UNLIT).astype(int)
    x, y = left * PITCH, top * PITCH
    pen.rectangle((x - 2, y - 2, x + columns * PITCH, y + rows * PITCH), "black")
    for row, column in np.ndindex(rows, columns):
        corner = x + column * PITCH, y + row * PITCH
        box = (*corner, corner[0] + PITCH - 2, corner[1] + PITCH - 2)
        pen.rounded_rectangle(box, 2, tuple(seen[row, column]))
