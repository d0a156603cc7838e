"""The questions find every wiring that the options can describe, in seven answers."""

from itertools import product
import random

import numpy as np
import pytest

from custom_components.led_drivers.flows.check.interview import interview
from custom_components.led_drivers.flows.check.wirings import Wiring
from custom_components.led_drivers.lib.errors import InputError
from custom_components.led_drivers.lib.hardware import create_model, open_driver
from custom_components.led_drivers.lib.render.trial import Trial
from custom_components.led_drivers.runtime.config import DEFAULTS, DeviceConfig

from .user import BLINKING, MOVING, User

ORDERS = "rgb", "rbg", "grb", "gbr", "brg", "bgr"
BOTH = False, True
TURNS = {
    "rotation": ("0", "90", "180", "270"),
    "mirror_horizontal": BOTH,
    "mirror_vertical": BOTH,
}


def every(**choices):
    for values in product(*choices.values()):
        yield dict(zip(choices, values, strict=True))


def owners(data, wirings):
    """Return a user for each wiring that is valid, and differs from the others."""
    users = {}
    for wiring in wirings:
        try:
            user = User(data, wiring)
        except InputError:
            continue
        outputs, panels = user.layout.outputs, user.is_chain and user._panels(None)  # noqa: SLF001
        users.setdefault((outputs.shape, outputs.tobytes(), panels), user)
    return [*users.values()]


class Chip:
    """A simulated chip behind its driver."""

    def __init__(self, chip, options=None, **fields):
        self.data = {"chip": chip, "device": "simulator", **fields}
        self.options = options or {}
        config = DeviceConfig(self.data, self.options, {})
        self.settings = config.default_settings
        self.tuning = config.tuning(self.settings)
        self.model = create_model(config.connection)
        self.driver = open_driver(config.connection, self.model)
        self.shown = {}

    def film(self, question):
        if question.pattern is None:
            return []
        trial, time, film = Trial(*question.pattern, 0), 0, []
        while True:
            frame, _, lasts = trial.render(self.tuning, time)
            if (key := frame.tobytes()) not in self.shown:
                self.driver.show(frame, self.settings)
                self.shown[key] = self.model.shown
            if question.step == BLINKING and film:
                return [*film, self.shown[key]]
            if not frame.any() and any(shown.any() for shown in film):
                return film
            film.append(self.shown[key])
            if question.step not in {*MOVING, BLINKING}:
                return film
            time += lasts + 1e-9

    def check(self, user):
        """Assert that a user's answers lead to their wiring, and return the steps."""
        asking = interview(Wiring(DEFAULTS | self.options | self.data, {}))
        steps, answer = [], None
        try:
            while True:
                question = asking.send(answer)
                steps.append(question.step)
                answer = user.answer(
                    question.step, self.film(question), question.answers
                )
                assert answer in question.answers, (user.wiring, steps)
        except StopIteration as end:
            found = end.value
        DeviceConfig(found.values, {}, {}).check()
        assert found.layout.digits == user.layout.digits
        # A SEG on which nothing is wired may be driven or not.
        is_wired = (user.layout.outputs < user.layout.frame_length) | (
            not user.layout.digits
        )
        assert np.array_equal(
            found.layout.outputs * is_wired, user.layout.outputs * is_wired
        ), (user.wiring, found.changes)
        return steps


def chains(count):
    widths = [width for width in range(1, count + 1) if not count % width]
    for width in widths:
        yield from every(
            matrix_width=[width],
            panels_across=[each for each in widths if not width % each],
            panels_down=[each for each in widths if not count // width % each],
            panel_serpentine=BOTH,
            matrix_order=("rows", "columns"),
            serpentine=BOTH,
            reverse=BOTH,
            rotation=TURNS["rotation"],
            mirror_horizontal=BOTH,
        )


def check_all(chip, wirings):
    """Return how many wirings differ, and the most answers that one takes."""
    users = owners(chip.data, wirings)
    return len(users), max(len(chip.check(user)) for user in users)


@pytest.mark.parametrize(("count", "most"), [(1, 2), (2, 4), (12, 6)])
def test_every_chain(count, most):
    chip = Chip("c7600", pixel_count=count, color_order="rgb")
    assert check_all(chip, chains(count))[1] == most


def test_large_chains_of_panels_in_any_color_order():
    chance, chip = random.Random(1), Chip("c7600", pixel_count=144, color_order="rgb")
    wirings = [
        wiring | {"color_order": chance.choice(ORDERS)}
        for wiring in chance.sample([*chains(144)], 40)
    ]
    assert check_all(chip, wirings) == (40, 7)


@pytest.mark.parametrize("present", ["rgb", "gbr"])
def test_every_strip(present):
    chip = Chip("c7600", {"matrix_width": 5}, pixel_count=30, color_order=present)
    assert check_all(chip, every(color_order=ORDERS, reverse=BOTH)) == (12, 4)


@pytest.mark.parametrize(
    ("places", "width"),
    [
        ([-1, 0, -1, 1, 2, 3, -1, 4, -1, 5, -1, 6], 3),
        ([3, 0, 6, -1, 2, -1, 1, 5], 4),
        ([6, 0, -1, 1, 2, 3, 5, 4], 0),
    ],
    ids=["no_corners", "one_left_out", "line"],
)
def test_every_turn_of_a_map(places, width):
    kept = {"led_map": "map.json", "led_map_copy": {"places": places, "width": width}}
    chip = Chip("c7600", kept, pixel_count=7, color_order="rgb")
    wirings = [kept | wiring for wiring in every(reverse=BOTH, **TURNS)]
    assert check_all(chip, wirings)[1] <= 7


@pytest.mark.parametrize("name", ["wb9900m", "c8620"])
@pytest.mark.parametrize(("columns", "rows"), [(8, 8), (7, 5), (8, 1), (1, 4), (1, 1)])
def test_every_one_color_matrix(name, columns, rows):
    chip = Chip(name, columns=columns, rows=rows)
    assert check_all(chip, every(**TURNS))[1] <= 3


@pytest.mark.parametrize(("columns", "rows"), [(16, 12), (3, 1), (2, 7)])
def test_every_color_panel(columns, rows):
    chip = Chip("wb9900m", columns=columns, rows=rows)
    wirings = every(wiring=("rgb_segs", "rgb_grids"), color_order=ORDERS, **TURNS)
    assert check_all(chip, wirings)[1] <= 6


@pytest.mark.parametrize(("name", "columns"), [("c8620", 8), ("wb9900m", 16)])
def test_usual_digits_take_three_answers(name, columns):
    wirings = every(
        wiring=["seven_segment"], seg_order=("abcdefgp", "abcdefg"), reverse=BOTH
    )
    assert check_all(Chip(name, columns=columns, rows=4), wirings) == (4, 3)


@pytest.mark.parametrize(
    ("name", "columns", "strokes"),
    [
        ("c8620", 7, "abcdefg"),
        ("c8620", 8, "abcdefgp"),
        ("c8620", 8, "abcdefg-"),
        ("wb9900m", 16, "abcdefg"),
        ("wb9900m", 16, "abcdefgp--------"),
        ("wb9900m", 16, "abcdefg---------"),
    ],
)
def test_unusual_strokes_take_at_most_one_more_answer_each(name, columns, strokes):
    chance, chip = random.Random(2), Chip(name, columns=columns, rows=3)
    for _ in range(25):
        order = "".join(chance.sample(strokes, len(strokes)))
        wiring = {"wiring": "seven_segment", "seg_order": order}
        steps = chip.check(User(chip.data, wiring | {"reverse": chance.random() < 0.5}))
        assert len(steps) <= min(7 + 8, 3 + max(8, len(order.rstrip("-"))))


@pytest.mark.parametrize(
    ("kind", "usual"),
    [("fourteen_segment", "abcdefghijklmnp-"), ("sixteen_segment", "aqbcdrefghijklmn")],
)
def test_digits_with_many_strokes_are_found(kind, usual):
    chip = Chip("wb9900m", columns=16, rows=3)
    for order, most in (usual, 3), ("".join(random.Random(2).sample(usual, 16)), 19):
        wiring = {"wiring": kind, "seg_order": order}
        assert len(chip.check(User(chip.data, wiring))) <= most
