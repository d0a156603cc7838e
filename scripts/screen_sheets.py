"""Draws screens as the simulated chips show them after `show`.

The sheets go to build/contact-sheets/, and a few of the screens to the manual.
"""

from collections.abc import Mapping
from typing import Any

from PIL import Image, ImageDraw
import pytest

from custom_components.led_drivers.lib.base.ink import Bytes
from homeassistant.exceptions import ServiceValidationError
from scripts.contact_sheets import FOLDER, GROUND, PITCH, put_frame
from tests.rig import ROOT, Bench, Rig
from tests.screens.samples import SCREENS, add_house, add_sizes, frame_of

IN_THE_MANUAL = (
    "in and out",
    "clock over temperature",
    "number over bar",
    "price over graph",
    "text over effect",
)
_ROWS_A_SHEET = 9
# In LEDs: where the first display starts, the gap to the next, and the size of a row.
_LEFT, _GAP, _WIDTH, _HEIGHT = 20, 2, 117, 18

# For each display its columns, and its frame unless the screen does not fit.
type Row = list[tuple[int, Bytes | None]]


@pytest.mark.parametrize("look", ["colour", "one-colour", "dim"])
async def draw_contact_sheets_of_screens(bench: Bench, look: str) -> None:
    """Draw every sample on 8x8, 16x12, 32x8 and 32x16."""
    await add_house(bench)
    displays = await add_sizes(bench, is_color=look != "one-colour")
    brightness = 1 if look == "dim" else 255
    rows = [
        (name, await _row(displays, {**screen, "brightness": brightness}))
        for name, screen in SCREENS.items()
    ]
    FOLDER.mkdir(parents=True, exist_ok=True)
    for number, start in enumerate(range(0, len(rows), _ROWS_A_SHEET), 1):
        sheet = _sheet(dict(rows[start : start + _ROWS_A_SHEET]))
        sheet.save(FOLDER / f"screens-{look}-{number}.png")
    if look == "colour":
        sheet = _sheet({name: dict(rows)[name] for name in IN_THE_MANUAL})
        sheet.quantize(128).save(ROOT / "docs/images/screens.png", optimize=True)


async def _row(displays: Mapping[tuple[int, int], Rig], content: dict[str, Any]) -> Row:
    row: Row = []
    for (columns, rows), rig in displays.items():
        try:
            await rig.show("show", **content)
        except ServiceValidationError:
            row.append((columns, None))
        else:
            await rig.advance(1)
            row.append((columns, frame_of(rig, columns, rows)))
    return row


def _sheet(rows: Mapping[str, Row]) -> Image.Image:
    size = _WIDTH * PITCH, _HEIGHT * len(rows) * PITCH
    pen = ImageDraw.Draw(sheet := Image.new("RGB", size, GROUND))
    for index, (name, row) in enumerate(rows.items()):
        left, middle = _LEFT, (index + 0.5) * _HEIGHT
        pen.text((PITCH, middle * PITCH), name, "white", anchor="lm", font_size=15)
        for columns, frame in row:
            if frame is None:
                place = (left + columns / 2) * PITCH, middle * PITCH
                pen.text(place, "no room", "grey", anchor="mm", font_size=15)
            else:
                put_frame(pen, frame, left, middle - len(frame) / 2)
            left += columns + _GAP
    return sheet
