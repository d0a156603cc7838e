"""What the LEDs show of a screen, and how it lasts."""

import numpy as np
from PIL import Image
import pytest

from tests.house import OUTSIDE, Door, add, add_panel
from tests.rig import set_up_scenes

from .samples import HOUSE, SCREENS, add_house, frame_of

RED, GREEN, BLUE, DARK = [255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]


@pytest.fixture(autouse=True)
async def house(bench):
    await add_house(bench)


@pytest.fixture
async def wall(bench):
    return await add_panel(bench, 32, 16)


def drawn(rig, columns, rows):
    lit = frame_of(rig, columns, rows).any(axis=2)
    return ["".join(".#"[int(led)] for led in row) for row in lit]


def plain(color, **more):
    return {"effect": "off", "color": color, **more}


async def test_two_labelled_temperatures_stand_still_on_16x12(matrix, put):
    await matrix.show("show", **SCREENS["in and out"])
    frames = matrix.record()
    await matrix.advance(4, 0.5)
    assert not frames
    assert drawn(matrix, 16, 12) == [
        "###......###.###",
        ".#.........#...#",
        ".#..##...###.###",
        ".#..#.#..#...#..",
        "###.#.#..###.###",
        "................",
        "................",
        ".#...........###",
        "#.#............#",
        "#.#.#.#...##..##",
        "#.#.#.#........#",
        ".#..###......###",
    ]
    before = matrix.shown
    for value in "-12", "9.9", "unavailable", "35":
        await put("sensor.outside", value, **OUTSIDE)
        assert np.array_equal(matrix.shown[:7], before[:7])
        assert np.array_equal(matrix.shown[:, :7], before[:, :7])
        assert not np.array_equal(matrix.shown, before)


async def test_a_number_stands_over_a_bar_on_8x8(bench):
    rig = await bench.add("c8620")
    await rig.show("show", **SCREENS["number over bar"])
    assert drawn(rig, 8, 8) == [
        "###.###.",
        "..#...#.",
        "..#.###.",
        ".#..#...",
        ".#..###.",
        "........",
        "######..",
        "######..",
    ]


async def test_each_of_four_readings_changes_only_its_own_box(wall, put):
    await wall.show("show", **SCREENS["four readings"])
    before, frames = frame_of(wall, 32, 16), wall.record()
    await wall.advance(4, 0.5)
    assert not frames
    for value in "100", "3", "unavailable":
        await put("sensor.humidity", value, **HOUSE["sensor.humidity"][1])
        rows, columns = (frame_of(wall, 32, 16) != before).any(axis=2).nonzero()
        assert rows.max() < 8
        assert columns.min() >= 16


async def test_a_gauge_that_starts_unavailable_keeps_the_room_of_a_bar(wall, put):
    await wall.show("show", **SCREENS["kitchen"])
    expected = drawn(wall, 32, 16)
    await put("sensor.battery", "unavailable")
    await wall.show("show", **SCREENS["kitchen"])
    assert drawn(wall, 32, 16)[:15] == expected[:15]
    assert drawn(wall, 32, 16)[15] == "........######....######........"


@pytest.mark.parametrize(
    ("content", "pixels"),
    [
        (
            {"columns": [plain("red"), plain("lime"), plain("blue", size=2)]},
            [*[RED] * 3, DARK, *[GREEN] * 3, DARK, BLUE, BLUE],
        ),
        (
            {"columns": [plain("red", size=4), plain("blue", size=6)]},
            [RED] * 4 + [BLUE] * 6,
        ),
        (
            {"layers": [plain("blue"), {"value": 30, "color": "red"}]},
            [RED] * 3 + [BLUE] * 7,
        ),
        (
            {"columns": [{"layers": [{"value": 100}], "color": "red", "size": 2}]},
            [RED] * 2 + [DARK] * 8,
        ),
    ],
)
async def test_zones_and_layers_on_a_strip(strip, content, pixels):
    await strip.show("show", **content)
    assert strip.pixels == pixels


async def test_an_effect_in_a_part_follows_the_lights_speed_and_palette(strip):
    await strip.show("show", layers=[{"effect": "gradient"}], colors=["red", "red"])
    assert strip.pixels == [RED] * 10
    await strip.set("select.palette", "ocean")
    await strip.advance(1)
    assert strip.shown[:, 2].all()


async def test_columns_share_out_digits(bench):
    rig = await bench.add("c8620", {"wiring": "seven_segment"})
    await rig.show("show", columns=[{"text": "12"}, {"text": "3", "size": 5}])
    shown = rig.shown
    await rig.show("show_text", text="12     3")
    assert np.array_equal(shown, rig.shown)


async def test_four_digits_hold_a_label_and_its_number(bench):
    rig = await bench.add("c8620", {"wiring": "seven_segment"}, rows=4)
    await rig.show("show_entity", source="sensor.inside", label="In")
    shown = rig.shown
    await rig.show("show_text", text="In22")
    assert np.array_equal(shown, rig.shown)


async def test_a_picture_stands_beside_a_value(wide, www):
    Image.new("RGB", (8, 8), "blue").save(www / "logo.png")
    value = {"source": "sensor.inside", "icon": "none", "color": "red"}
    await wide.show("show", columns=[{"path": "www/logo.png"}, value])
    frame = frame_of(wide, 32, 8)
    blue, red = (frame[..., channel].any(axis=0).nonzero()[0] for channel in (2, 0))
    assert frame[..., 2].astype(bool).sum() == 64
    assert blue.max() + 1 < red.min()


@pytest.mark.parametrize("brightness", [255, 40, 1])
async def test_text_over_an_effect_stays_readable(matrix, brightness):
    await matrix.show("show_text", text="Hi", brightness=brightness)
    letters = matrix.shown > 0
    await matrix.show("show", layers=[{"effect": "off"}, {"text": "Hi"}])
    assert matrix.shown[letters].min() > 5 * int(matrix.shown[~letters].max())
    assert brightness < 255 or matrix.shown.all()


async def test_a_line_break_makes_lines_in_a_text_and_a_template(matrix):
    await matrix.show("show_text", text="Bus\n7:25")
    lines = drawn(matrix, 16, 12)
    assert "#" in lines[0]
    assert "#" not in lines[5]
    assert "#" in lines[10]
    await matrix.restart()
    assert drawn(matrix, 16, 12) == lines
    await matrix.show("show", template="Bus\n{{ 3 + 4 }}:25")
    assert drawn(matrix, 16, 12) == lines


@pytest.mark.parametrize("action", ["set_page", "notify"])
async def test_a_page_and_a_notification_take_a_screen(matrix, put, action):
    screen, looks = SCREENS["in and out"], []
    await matrix.show("show", **screen)
    for value in "5", "17":
        await put("sensor.outside", value, **OUTSIDE)
        looks.append(matrix.shown)
    await matrix.on(effect="pages")
    more = {"page": "Both"} if action == "set_page" else {"hold": True}
    await matrix.call(action, **screen, **more)
    await matrix.advance(1)
    await matrix.restart()
    assert np.array_equal(matrix.shown, looks[1])
    await put("sensor.outside", "5", **OUTSIDE)
    assert np.array_equal(matrix.shown, looks[0])


async def test_a_page_from_the_form_waits_for_its_entities(matrix, hass, put):
    screen = SCREENS["in and out"]
    await matrix.show("show", **screen)
    expected = matrix.shown
    await matrix.page(**screen)
    await matrix.on(effect="pages")
    hass.states.async_remove("sensor.outside")
    await matrix.restart()
    assert np.array_equal(matrix.shown[:6], expected[:6])
    await put("sensor.outside", "-3.2", **OUTSIDE)
    assert np.array_equal(matrix.shown, expected)


async def test_the_effect_a_restart_and_a_scene_bring_a_screen_back(wall, hass):
    await set_up_scenes(hass)
    await wall.show("show", **SCREENS["price over graph"])
    expected = wall.pixels
    assert wall.attribute("effect") == "screen"
    await hass.services.async_call(
        "scene",
        "create",
        {
            "scene_id": "prices",
            "snapshot_entities": [wall.light, "text.desk_content_code"],
        },
        blocking=True,
    )
    await wall.show("show_entity", source="sensor.inside")
    await wall.on(effect="screen")
    await wall.advance(1)
    assert wall.pixels == expected
    await wall.restart()
    assert wall.pixels == expected
    await wall.show("show", **SCREENS["kitchen"])
    await wall.restart()
    await wall.call("scene.turn_on", "scene.prices")
    await wall.advance(1)
    assert wall.pixels == expected


async def test_a_segment_takes_a_screen(strip):
    await strip.segment("End", start=5, length=5)
    await strip.show("show", "light.desk_end", columns=[plain("red"), plain("blue")])
    assert strip.pixels == [*[DARK] * 5, RED, RED, DARK, BLUE, BLUE]


async def test_changes_that_keep_coming_are_drawn_together(matrix, hass, bench):
    await matrix.show("show", **SCREENS["in and out"])
    expected, frames = matrix.shown, set()
    for value in [*range(59), -3.2]:
        hass.states.async_set("sensor.outside", str(value), OUTSIDE)
        await bench.advance(0.01)
        frames.add(matrix.shown.tobytes())
    await bench.advance(0.3)
    assert 15 < len(frames) < 30
    assert np.array_equal(matrix.shown, expected)


async def test_a_stalled_camera_holds_up_no_other_part(wide, hass, bench):
    camera = await add(hass, "camera", Door())
    value = {"source": "sensor.inside", "icon": "none", "color": "red"}
    await wide.show("show", columns=[{"source": camera.entity_id}, value])
    await wide.off()
    camera.seconds = 8
    await wide.on()
    await bench.endure(1)
    before = frame_of(wide, 32, 8)
    hass.states.async_set("sensor.inside", "17", OUTSIDE)
    await bench.endure(1)
    assert (frame_of(wide, 32, 8) != before)[:, 16:].any()
    await bench.endure(8)
