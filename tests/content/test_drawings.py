"""Pixels on pages and in notifications."""

from tests.rig import error_in, refused

ROWS = ["#", "", ".#"]


def lit(rig):
    return rig.shown.ravel().nonzero()[0].tolist()


async def test_pixels_make_a_page_and_a_notification_on_a_dark_ground(matrix):
    await matrix.show("set_pixels", pixels=["...#"])
    await matrix.page(pixels=ROWS)
    await matrix.call("set_page", page="Dot", pixels=["..#"])
    await matrix.call("notify", pixels=["##"], hold=True)
    await matrix.on(effect="pages")
    await matrix.restart()
    assert lit(matrix) == [0, 1]
    await matrix.call("dismiss")
    assert lit(matrix) == [0, 33]
    await matrix.advance(11, step=0.5)
    assert lit(matrix) == [2]


async def test_a_drawing_takes_nothing_beside_it(matrix):
    with refused("drawing_not_alone"):
        await matrix.call("notify", pixels=ROWS, text="Hi")
    with refused("page_needs_one"):
        await matrix.call("set_page", page="A", pixels=ROWS, text="Hi")
    refusal = await matrix.page(pixels=["#" * 17])
    assert error_in(refusal) == "pixels_row_too_long"
    assert lit(matrix) == []
