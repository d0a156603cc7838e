"""`show_effect`, users' palettes, direction, and effects as notifications."""

import numpy as np
import pytest

from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from tests.house import lit, look_of
from tests.rig import BLACK, BLUE, GREEN, RED, refused

SELECT = "select.desk_palette"


async def palette_action(rig, action, context=None, **data):
    await rig.hass.services.async_call(
        "led_drivers", f"{action}_palette", data, blocking=True, context=context
    )
    await rig.advance(0.5)


def channels(rig):
    """Return whether any LED has red, green and blue."""
    return rig.shown.any(axis=0).tolist()


async def test_one_call_sets_the_whole_look_in_one_fade(strip):
    await strip.on(rgb_color=RED)
    frames = strip.record()
    await strip.call(
        "show_effect",
        effect="Color cycle",
        speed="70 %",
        intensity=20,
        direction="reverse",
        colors=["blue", "#0000ff"],
        transition=1,
    )
    await strip.advance(1, step=0.1)
    red, green, blue = np.array(frames, int)[:, 0].T
    assert (np.diff(red) < 0).all()
    assert (np.diff(blue) > 0).all()
    assert not green.any()
    entities = (
        "number.effect_speed",
        "number.effect_intensity",
        "select.effect_direction",
    )
    for _ in range(2):
        assert [strip.value(entity) for entity in entities] == ["70", "20", "reverse"]
        assert (strip.value("select.palette"), strip.pixels) == ("custom", [BLUE] * 10)
        await strip.restart()


async def test_an_effect_without_a_palette_takes_the_first_color(strip):
    await strip.show("show_effect", effect="breathe", colors=[BLUE, RED])
    assert channels(strip) == [0, 0, 1]
    await strip.call("set_page", page="A", effect="breathe", colors=[GREEN, RED])
    await strip.on(effect="pages")
    assert channels(strip) == [0, 1, 0]


async def test_direction_mirrors_an_effect(strip):
    looks = {}
    for direction in "forward", "reverse", "from_middle":
        await strip.off()
        await strip.set("select.effect_direction", direction)
        await strip.on(effect="rainbow")
        await strip.advance(0.7)
        looks[direction] = strip.shown.astype(int)
    assert abs(looks["forward"] - looks["reverse"][::-1]).max() <= 1
    assert abs(looks["forward"] - looks["reverse"]).max() > 100
    assert abs(looks["from_middle"] - looks["from_middle"][::-1]).max() <= 1


async def test_another_direction_fades_in(strip):
    await strip.show("show_effect", effect="rainbow", speed=0)
    before = strip.shown.astype(int)
    await strip.call("show_effect", effect="rainbow", direction="reverse", transition=9)
    assert abs(strip.shown - before).max() <= 1


async def test_a_named_palette_is_offered_changed_and_removed(strip, bench):
    other = await bench.add("c7600", name="Other")
    await palette_action(strip, "save", name="My <team>", colors="red, blue")
    for rig in strip, other:
        assert rig.attribute("options", f"select.{rig.slug}_palette")[1] == "My <team>"
    await strip.show("show_effect", effect="gradient", palette="my<TEAM>")
    await strip.restart()
    assert (strip.value("select.palette"), channels(strip)) == ("My <team>", [1, 0, 1])

    await palette_action(strip, "save", name="my <team>", colors=[GREEN, GREEN])
    assert channels(strip) == [0, 1, 0]
    await palette_action(strip, "remove", name="My <team>")
    assert (strip.value("select.palette"), channels(strip)) == ("default", [1, 1, 1])
    assert "My <team>" not in strip.attribute("options", SELECT)


async def test_scenes_bring_back_colors_palettes_and_direction(home):
    shelf = home.shelf
    await palette_action(shelf, "save", name="Team", colors=[GREEN, GREEN])
    looks = {
        "red": {"colors": [RED, RED], "direction": "reverse"},
        "green": {"palette": "Team", "direction": "to_middle"},
        "blue": {"colors": [BLUE, BLUE], "direction": "forward"},
    }
    for name, look in looks.items():
        await shelf.show("show_effect", effect="gradient", **look)
        await home.snapshot(name, shelf.light)
    for index, (name, look) in enumerate(looks.items()):
        await home.restore(name)
        assert channels(shelf) == [channel == index for channel in range(3)]
        assert shelf.value("select.effect_direction") == look["direction"]


async def test_a_room_skips_lights_that_an_effect_does_not_suit(home):
    await home.call("show_effect", area_id="office", effect="rainbow")
    assert (home.shelf.attribute("effect"), home.desk.state().state) == (
        "rainbow",
        "off",
    )


async def test_bad_input_is_explained_and_changes_nothing(strip, hass_read_only_user):
    await strip.on(rgb_color=RED)
    for fields, error in [
        ({"effect": "typo"}, "unknown_effect"),
        ({"effect": "cube"}, "effect_unsuitable"),
        ({"palette": "typo"}, "unknown_palette"),
        ({"palette": "fire", "colors": [RED, BLUE]}, "palette_and_colors"),
        ({"colors": RED}, "bad_colors"),
        ({"colors": [RED] * 17}, "too_many_colors"),
        ({"colors": ["red", "bright"]}, "bad_color"),
        ({"speed": 101}, "field_out_of_range"),
    ]:
        with refused(error):
            await strip.show("show_effect", **{"effect": "gradient", **fields})
    assert strip.pixels == [RED] * 10
    before = strip.attribute("options", SELECT)
    for name, error in [
        ("Coral Reef", "palette_built_in"),
        ("unknown", "palette_built_in"),
        ("", "bad_name"),
    ]:
        with refused(error):
            await palette_action(strip, "save", name=name, colors=[RED, BLUE])
    with refused("palette_not_yours"):
        await palette_action(strip, "remove", name="fire")
    with pytest.raises(Unauthorized):
        await palette_action(strip, "remove", Context(hass_read_only_user.id), name="a")
    assert strip.attribute("options", SELECT) == before


async def test_the_number_of_palettes_is_limited(bench, disk):
    palettes = {str(number): [RED, BLUE] for number in range(100)}
    disk.plant({"led_drivers.palettes": {"version": 1, "data": {"palettes": palettes}}})
    strip = await bench.add("c7600")
    await palette_action(strip, "save", name="7", colors=[GREEN, BLUE])
    with refused("too_many_palettes"):
        await palette_action(strip, "save", name="more", colors=[RED, BLUE])
    saved = disk.files()["led_drivers.palettes"]["data"]["palettes"]
    assert saved == palettes | {"7": [GREEN, BLUE]}


async def test_red_strobe_for_a_while_then_as_it_was(strip):
    await strip.on(rgb_color=BLUE)
    await strip.call("notify", effect="strobe", color="red", duration=1)
    frames = strip.record()
    await strip.advance(0.9, step=0.02)
    assert {tuple(frame[0]) for frame in frames} == {tuple(RED), tuple(BLACK)}
    await strip.advance(0.2)
    assert strip.pixels == [BLUE] * 10


async def test_a_notifications_color_replaces_its_effects_palette(strip):
    await strip.call("notify", effect="gradient", hold=True, id="a")
    assert channels(strip) == [1, 1, 1]
    await strip.call("notify", effect="gradient", color="blue", hold=True, id="a")
    await strip.restart()
    assert channels(strip) == [0, 0, 1]
    with refused("effect_unsuitable"):
        await strip.call("notify", effect="pages")


async def test_text_stands_out_from_its_effect_and_its_bar(wide):
    text = np.array(await look_of(wide, "Hi")).any(axis=1)
    await wide.call("notify", text="Hi", effect="waves", hold=True, id="a")
    assert (wide.shown[text] == 255).all()
    assert 0 < wide.shown[~text].max() < 25

    await wide.call("notify", text="Hi", progress=25, hold=True, id="a")
    await wide.restart()
    rows = wide.shown.any(axis=1).reshape(8, 32)
    assert (rows[:7].sum(), rows[7].sum()) == (text.sum(), 8)


async def test_a_strip_shows_the_bar_of_a_notification_with_text(strip):
    await strip.call("notify", text="Washing", progress=40)
    assert lit(strip) == 4


async def test_flash_with_an_effect_does_both(strip):
    await strip.on(effect="rainbow", flash="short")
    assert strip.peak == 0
    await strip.advance(1)
    assert (strip.attribute("effect"), channels(strip)) == ("rainbow", [1, 1, 1])
