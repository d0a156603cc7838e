"""Draws each recipe's picture from what its own YAML shows on simulated chips."""

from collections.abc import Sequence

import numpy as np
from PIL import Image, ImageDraw

from custom_components.led_drivers.lib.base.ink import Bytes
from scripts.contact_sheets import GROUND, PITCH, UNLIT, put_frame
from scripts.glance_sheets import put_digits
from tests.manual import STATES, add_entities, add_lights, examples_of, run
from tests.rig import ROOT, Bench, Rig

# A caption, and the picture above it.
type Figure = tuple[str, Image.Image]

FOLDER = ROOT / "docs/images/recipes"
_MARGIN, _CAPTION_HEIGHT = 18, 26
_RED = 255, 60, 30


async def draw_recipe_kitchen_display(bench: Bench) -> None:
    """Draw its three pages."""
    (kitchen,) = await _follow(bench, "kitchen-display")
    figures = await _pages(kitchen, (16, 32), "Overview", "Garden", "Tea")
    _save("kitchen-display", figures)


async def draw_recipe_electricity_prices(bench: Bench) -> None:
    """Draw the panel and the strip."""
    shelf, wall = await _follow(bench, "electricity-prices")
    figures = [("Wall", _dots(wall, (16, 32))), ("Shelf", _dots(shelf, (1, 60)))]
    _save("electricity-prices", figures)


async def draw_recipe_status_board(bench: Bench) -> None:
    """Draw a quiet house, and one that needs a look."""
    (board,) = await _follow(bench, "status-board")
    quiet = _dots(board, (1, 12), zoom=3)
    for entity_id, state in {
        "binary_sensor.kitchen_window": "on",
        "binary_sensor.cellar_leak": "on",
        "sensor.car": "17",
    }.items():
        bench.hass.states.async_set(entity_id, state, STATES[entity_id][1])
    await bench.advance(2, step=0.5)
    troubled = _dots(board, (1, 12), zoom=3)
    caption = "A window open, a leak and a low charge"
    _save("status-board", [("All is well", quiet), (caption, troubled)])


async def draw_recipe_appliance_panel(bench: Bench) -> None:
    """Draw it with the timer running and idle."""
    (dryer,) = await _follow(bench, "appliance-panel")
    await bench.advance(4 * 60, step=10)
    running = _front_panel(dryer.shown)
    bench.hass.states.async_set("timer.tea", "idle", {"duration": "0:15:00"})
    await bench.advance(12, step=1)
    figures = [("The timer runs", running), ("It is idle", _front_panel(dryer.shown))]
    _save("appliance-panel", figures)


async def draw_recipe_another_room(bench: Bench) -> None:
    """Draw its two pages."""
    (bedroom,) = await _follow(bench, "another-room")
    figures = await _pages(bedroom, (12, 16), "Clock over a reading", "Garden", zoom=2)
    _save("another-room", figures)


async def _follow(bench: Bench, recipe: str) -> list[Rig]:
    """Run a recipe's YAML, and return its lights in the order of their ids."""
    (example,) = examples_of(ROOT / f"docs/recipes/{recipe}.md")
    await bench.hass.config.async_set_time_zone("UTC")
    rigs = await add_lights(bench, example)
    await add_entities(bench.hass)
    await run(bench.hass, example)
    await bench.advance(2, step=0.5)
    return [*rigs.values()]


async def _pages(
    rig: Rig, shape: tuple[int, int], *names: str, zoom: int = 1
) -> list[Figure]:
    figures = []
    for name in names:
        await rig.set("select.page", name)
        await rig.advance(2, step=0.5)
        figures.append((name, _dots(rig, shape, zoom)))
    return figures


def _dots(rig: Rig, shape: tuple[int, int], zoom: int = 1) -> Image.Image:
    rows, columns = shape
    picture = Image.new("RGB", ((columns + 2) * PITCH, (rows + 2) * PITCH))
    put_frame(ImageDraw.Draw(picture), rig.shown.reshape(rows, columns, -1), 1, 1)
    return _enlarged(picture, zoom)


def _front_panel(outputs: Bytes) -> Image.Image:
    """Draw a chip's outputs, GRID by SEG, where the recipe has them wired."""
    pen = ImageDraw.Draw(picture := Image.new("RGB", (18 * PITCH, 12 * PITCH)))
    put_digits(pen, outputs[:2], 1, 0)
    put_digits(pen, outputs[2:4], 9, 0)
    leds = [(8.6, 2.5, outputs[4, 0]), (8.6, 4.5, outputs[4, 1])]
    leds.append((16, 9.5, outputs[4, 4]))
    leds += [
        (2 + 1.5 * seg, 9.5, level) for (seg,), level in np.ndenumerate(outputs[5])
    ]
    for x, y, level in leds:
        pen.circle((x * PITCH, y * PITCH), 3, _RED if level else UNLIT)
    return _enlarged(picture, 2)


def _enlarged(picture: Image.Image, zoom: int) -> Image.Image:
    return picture.resize((picture.width * zoom, picture.height * zoom))


def _save(recipe: str, figures: Sequence[Figure]) -> None:
    """Put the figures side by side."""
    width = _MARGIN + sum(picture.width + _MARGIN for _, picture in figures)
    bottom = _MARGIN + max(picture.height for _, picture in figures)
    sheet = Image.new("RGB", (width, bottom + _CAPTION_HEIGHT + _MARGIN // 2), GROUND)
    pen, left = ImageDraw.Draw(sheet), _MARGIN
    for caption, picture in figures:
        sheet.paste(picture, (left, bottom - picture.height))
        pen.text((left, bottom + _CAPTION_HEIGHT), caption, anchor="ld", font_size=15)
        left += picture.width + _MARGIN
    FOLDER.mkdir(exist_ok=True)
    sheet.quantize(128).save(FOLDER / f"{recipe}.png", optimize=True)
