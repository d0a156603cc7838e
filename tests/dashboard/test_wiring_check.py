"""The wiring check of a simulator can be answered from the card alone."""

from base64 import b64decode

import numpy as np
import pytest

from tests.flows.check.dialog import Dialog


@pytest.fixture
def look(bench, watcher):
    """Return the kind of display that the card draws now, and its pixels."""
    last = {}

    async def look():
        await bench.advance(0.1)
        last.update({event["type"]: event for event in await watcher.events()})
        layout, pixels = last["layout"], b64decode(last["frame"]["pixels"])
        shape = layout["height"], layout["width"], -1
        return layout["kind"], np.frombuffer(pixels, np.uint8).reshape(shape)

    return look


@pytest.mark.parametrize(
    ("options", "corner"),
    [({}, [0, 0]), ({"matrix_width": 8, "rotation": "180"}, [3, 7])],
    ids=["saved as a strip", "saved upside down"],
)
async def test_a_matrix_is_drawn_as_one(bench, watcher, look, options, corner):
    rig = await bench.add("c7600", options, pixel_type="ws2812b", pixel_count=32)
    await watcher.subscribe(rig.light)
    _, before = await look()
    dialog = await Dialog.start(rig)
    assert (await look())[1].any(axis=(0, 1)).tolist() == [False, True, False]
    await dialog.choose("green", "red", "8x4", "one_panel")
    kind, pixels = await look()
    assert (kind, pixels.shape) == ("matrix", (4, 8, 3))
    assert np.argwhere(pixels).tolist() == [[*corner, 1]]
    await dialog.close()
    assert np.array_equal((await look())[1], before)


async def test_digits_are_drawn_as_digits(bench, watcher, look):
    rig = await bench.add("wb9900m", rows=4)
    await watcher.subscribe(rig.light)
    dialog = await Dialog.start(rig)
    await dialog.choose("digits")
    kind, pixels = await look()
    assert (kind, pixels.any(axis=(1, 2)).tolist()) == ("digits", [1, 0, 0, 0])
    await dialog.close()
