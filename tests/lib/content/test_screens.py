"""Screens in the library: any tree on any display, and what is painted when."""

from dataclasses import dataclass, field, replace
from datetime import timedelta
from itertools import combinations
import random

import numpy as np
import pytest

from custom_components.led_drivers.lib.base.geometry import Geometry
from custom_components.led_drivers.lib.base.painter import STILL, Painted
from custom_components.led_drivers.lib.base.view import EffectSettings, View
from custom_components.led_drivers.lib.content import Clock, Graph, Progress, Text
from custom_components.led_drivers.lib.content.coloring import Coloring
from custom_components.led_drivers.lib.content.date import Date
from custom_components.led_drivers.lib.content.patterns import SOLID
from custom_components.led_drivers.lib.content.readings.notation import written_as
from custom_components.led_drivers.lib.content.readings.number_readout import (
    NumberReadout,
)
from custom_components.led_drivers.lib.content.readings.readout import Readout
from custom_components.led_drivers.lib.content.screens.labelled import Labelled
from custom_components.led_drivers.lib.content.screens.parts import (
    LAYERS,
    SPLITS,
    Part,
    PartError,
)
from custom_components.led_drivers.lib.content.screens.room import check_room, least_of
from custom_components.led_drivers.lib.content.screens.screen import Screen
from custom_components.led_drivers.lib.effects import EFFECTS

from .common import DIGITS, MATRIX, PANEL, STRIP, TINY, WALL, art, at, first, levels

NUMBER = NumberReadout("thermometer", written_as("21", "°C"), Text())
LEAVES = (
    NUMBER,
    Labelled(NUMBER, "Out"),
    Labelled(Progress(0.5), "Öl :sun:"),
    NumberReadout(None, written_as("--"), Text()),
    Readout("lock", Text("Locked"), icon_suffices=True),
    Text("Two\nlines"),
    Clock(seconds=True),
    Date(),
    Progress(0.4),
    Graph.of([1, 3, 2], "line", None, None),
    EFFECTS["rainbow"],
    SOLID,
)


def screen(way, *contents):
    return Screen(way, tuple(Part(View(content)) for content in contents))


def any_screen(chance, depth):
    way, parts = chance.choice(SPLITS), []
    for _ in range(chance.randint(1, 3)):
        is_split = depth and chance.random() < 0.3
        content = any_screen(chance, depth - 1) if is_split else chance.choice(LEAVES)
        size = chance.randint(1, 9) if way != LAYERS and chance.random() < 0.2 else None
        parts.append(Part(View(content), size))
    return Screen(way, tuple(parts))


@pytest.mark.parametrize(
    "geometry",
    [TINY, MATRIX, Geometry(32, 16, 3), STRIP, Geometry(1, 9, 3), DIGITS],
    ids=str,
)
def test_any_screen_paints_and_one_that_fits_gives_each_part_room(geometry, caplog):
    chance, fitted = random.Random(1), 0
    for _ in range(40):
        given = any_screen(chance, 2)
        pixels = first(given, geometry).pixels
        assert pixels.shape == geometry.shape
        assert 0 <= pixels.min() <= pixels.max() <= 1.0001
        try:
            check_room(given, geometry)
        except PartError:
            continue
        fitted += 1
        boxes, leaves = given.boxes(geometry), dict(given.leaves())
        for path, view in leaves.items():
            least = least_of(view.content, geometry)
            assert np.all(np.array(boxes[path].size) >= least)
            assert geometry.blank()[boxes[path].slices(geometry)].shape == (
                boxes[path].geometry(geometry).shape
            )
        for one, other in combinations(leaves, 2):
            way = next(a for a, b in zip(one, other, strict=False) if a != b)[0]
            covered = geometry.blank()
            covered[boxes[one].slices(geometry)] = 1
            assert way == LAYERS or not covered[boxes[other].slices(geometry)].any()
    assert fitted >= 5
    assert not caplog.records


@dataclass(frozen=True, eq=False)
class Counted:
    """Content that notes the times at which it is painted."""

    lasts: float
    times: list = field(default_factory=list)
    uses_color = True

    def painter(self, geometry, *_):
        content = self

        class Painter:
            def paint(self, moment):
                content.times.append(moment.time)
                return Painted(geometry.blank(), content.lasts)

        return Painter()


def test_a_part_is_painted_only_when_its_picture_has_run_out():
    still, slow, moving = Counted(STILL), Counted(1), Counted(0)
    given = screen("columns", still, slow, moving, Progress(0.1))
    painter = given.painter(PANEL, 0, None)
    moment = at(PANEL)

    def paint(time, **changes):
        wall = WALL + timedelta(seconds=time)
        painter.paint(replace(moment, time=time, **{"wall": wall} | changes))

    for time in 0, 0.5, 1:
        paint(time)
    changed = replace(given, parts=(*given.parts[:3], Part(View(Progress(0.9)))))
    painter = changed.painter(PANEL, 0, painter)
    paint(1.5)
    assert (still.times, slow.times, moving.times) == ([0], [0, 1], [0, 0.5, 1, 1.5])
    paint(1.6, wall=WALL + timedelta(hours=1))
    paint(1.7, wall=WALL + timedelta(hours=1, seconds=0.1), color=PANEL.tint((9, 0, 0)))
    assert still.times == [0, 1.6, 1.7]


def test_a_part_that_fails_shows_dashes_and_the_rest_go_on(caplog):
    class Broken:
        uses_color = True

        def painter(self, *_):
            raise ZeroDivisionError

    rows = art(screen("rows", Broken(), Progress(1)), TINY)
    assert [row for row in rows if "#" in row] == [".##.##..", "########", "########"]
    assert "ZeroDivisionError" in caplog.text


def test_an_effect_in_a_part_has_its_own_speed_and_palette():
    def lone(**settings):
        view = View(EFFECTS["plasma"], EffectSettings(**settings))
        return Screen("columns", (Part(view),))

    assert np.array_equal(
        levels(lone(speed=100), STRIP, time=0.25), levels(lone(), STRIP, time=2)
    )
    reds = levels(lone(palette="custom", colors=((255, 0, 0), (90, 0, 0))), STRIP)
    assert reds[..., 0].all()
    assert not reds[..., 1:].any()


def test_a_line_break_makes_lines_where_they_fit():
    assert art(Text("1\n22"), Geometry(7, 11, 1)) == [
        *art(Text("1"), Geometry(7, 5, 1)),
        ".......",
        *art(Text("22"), Geometry(7, 5, 1)),
    ]
    for geometry in PANEL, DIGITS:
        assert art(Text("1\n2"), geometry) == art(Text("1 2"), geometry)
    long = "Both of these\nwould scroll"
    assert art(Text(long), MATRIX) == art(Text(long.replace("\n", " ")), MATRIX)


def test_colours_of_words_go_on_from_line_to_line():
    colors = Coloring("words", ((255, 0, 0), (0, 255, 0), (0, 0, 255)))
    upper, lower = np.split(
        levels(Text("a b\nc", coloring=colors), Geometry(16, 12, 3)), 2
    )
    assert upper.max(axis=(0, 1)).tolist() == [255, 255, 0]
    assert lower.max(axis=(0, 1)).tolist() == [0, 0, 255]
