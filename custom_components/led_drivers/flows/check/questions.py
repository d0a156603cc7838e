"""The questions. Each rules out the wirings on which the user would see otherwise."""

from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from functools import partial
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .patterns import BLUE, GREEN, Pattern, dots, in_turn, lit_outputs
from .wirings import ONE, Size, Wiring

COLORS: Final = ("red", "green", "blue")
CORNERS: Final = ("top_left", "top_right", "bottom_left", "bottom_right")
BLUE_CORNERS: Final = tuple(f"blue_{corner}" for corner in CORNERS)
PATHS: Final = ("rows", "rows_serpentine", "columns", "columns_serpentine")
WAYS: Final = ("rightward", "leftward", "downward", "upward", "scattered")

# Three lines show whether every second one runs backward.
_LINES_SHOWN: Final = 3
_LINE_SECONDS: Final = 1.5
_PANEL_SECONDS: Final = 0.8
_LONGEST_ROUND: Final = 8


class Question(NamedTuple):
    """A step of the dialog, and what the LEDs show meanwhile."""

    step: str
    answers: Sequence[str]
    pattern: Pattern | None = None
    # The wirings that the answers so far allow. The card draws the pattern on one.
    wirings: Sequence[Wiring] = ()
    # For a choice among figures, each answer's label. Such a step is a form.
    labels: Mapping[str, str] | None = None
    # The answer that such a form starts with, if not the first.
    preselected: str | None = None


# Yields questions, is sent their answers, and returns what it has found.
type Asking[T] = Generator[Question, str, T]


def ask(question: Question) -> Asking[str]:
    """Return the answer, without asking if there can be only one."""
    if len(question.answers) == 1:
        return question.answers[0]
    return (yield question)


def by_color(
    wirings: list[Wiring], probes: Iterable[NDArray[np.intp]]
) -> Asking[Wiring]:
    """Ask for the colour of groups of outputs, each of which has one colour."""

    def seen(output: int, wiring: Wiring) -> set[str]:
        *_, channels = np.nonzero(wiring.layout.outputs == output)
        return {COLORS[channel] for channel in channels}

    step = "color"
    for outputs in probes:
        question = Question(step, COLORS, lit_outputs(wirings[0].layout, outputs))
        wirings = yield from _narrow(wirings, question, partial(seen, outputs[0]))
        step = "next_color"
    return wirings[0]


def by_corner_and_path(wirings: list[Wiring], grid: Size = ONE) -> Asking[Wiring]:
    """Ask where a matrix's LEDs begin and how they go on, and so for its panels."""
    layout, places = wirings[0].layout, wirings[0].places
    count = len(places) // (grid.across * grid.down)
    if grid == ONE:
        question = Question("corner", CORNERS, dots(layout, (places[0], GREEN)))
    else:
        # A chain of panels has one of its ends in a corner, if not the first.
        ends = dots(layout, (places[0], GREEN), (places[-1], BLUE))
        question = Question("panel_corner", CORNERS + BLUE_CORNERS, ends)
    wirings = yield from _narrow(wirings, question, _corners_seen)

    line = int(np.ptp(places[:count], axis=0).max()) + 1
    shown = np.arange(min(count, _LINES_SHOWN * line))
    pattern = _filling(wirings[0], shown, min(0.4, _LINE_SECONDS / line))
    wirings = yield from _narrow(
        wirings,
        Question("path", PATHS, pattern),
        lambda wiring: {_path_of(wiring.places[:count])},
    )

    panels = np.arange(len(places)) // count
    seconds = min(_PANEL_SECONDS, _LONGEST_ROUND / (grid.across * grid.down))
    wirings = yield from _narrow(
        wirings,
        Question("panel_path", PATHS, _filling(wirings[0], panels, seconds)),
        lambda wiring: {_path_of(wiring.places[::count])},
    )
    return wirings[0]


def by_sweep(wirings: list[Wiring], shown: Wiring) -> Asking[list[Wiring]]:
    """Ask which way light runs, across and then down. A shape needs no corner."""
    layout = shown.layout
    for turns in np.indices(layout.geometry.shape[:2])[::-1]:
        if np.ptp(of_leds := turns[*shown.places.T]):
            pattern = in_turn(layout, turns, 2 * _LINE_SECONDS / (turns.max() + 1))
            by_output = dict(zip(_first_outputs(shown), of_leds, strict=True))
            wirings = yield from _narrow(
                wirings, Question("way", WAYS, pattern), partial(_way_seen, by_output)
            )
    return wirings


def _narrow(
    wirings: list[Wiring], question: Question, seen: Callable[[Wiring], set[str]]
) -> Asking[list[Wiring]]:
    """Ask unless all wirings look alike, and offer only what one of them shows."""
    sights = [seen(wiring) for wiring in wirings]
    if all(sight == sights[0] for sight in sights):
        return wirings
    possible = [each for each in question.answers if each in set().union(*sights)]
    answer = yield question._replace(answers=possible, wirings=wirings)
    return [one for one, sight in zip(wirings, sights, strict=True) if answer in sight]


def _filling(wiring: Wiring, turns: NDArray[np.intp], seconds: float) -> Pattern:
    """Light the first LEDs, given the turn of each."""
    by_place = np.full(wiring.layout.geometry.shape[:2], -1)
    by_place[*wiring.places[: len(turns)].T] = turns
    return in_turn(wiring.layout, by_place, seconds)


def _corners_seen(wiring: Wiring) -> set[str]:
    """Name the first LED's corner, or else the last one's. A line's end has two."""
    whole = wiring.layout.geometry
    corners = [[y, x] for y in (0, whole.height - 1) for x in (0, whole.width - 1)]

    def names(place: NDArray[np.intp], of: Sequence[str]) -> set[str]:
        return {of[at] for at, corner in enumerate(corners) if corner == place.tolist()}

    return names(wiring.places[0], CORNERS) or names(wiring.places[-1], BLUE_CORNERS)


def _path_of(places: NDArray[np.intp]) -> str:
    """Name the way in which places follow one another through a rectangle."""
    moves = np.diff(places, axis=0) != 0
    lines = "columns" if moves[:1, 0].any() else "rows"
    # Going back to the start of the next line is a move in both directions.
    is_serpentine = moves.any(axis=0).all() and not moves.all(axis=1).any()
    return f"{lines}_serpentine" if is_serpentine else lines


def _first_outputs(wiring: Wiring) -> list[int]:
    """Return what tells each LED from the others, whatever the wiring."""
    outputs: list[int] = wiring.layout.outputs[*wiring.places.T, 0].tolist()
    return outputs


def _way_seen(turn_of_output: Mapping[int, int], wiring: Wiring) -> set[str]:
    """Name the way in which a straight front of light moves, if there is one."""
    outputs = _first_outputs(wiring)
    if outputs == [*turn_of_output]:
        turns, (y, x) = _ranks(np.array([*turn_of_output.values()])), wiring.places.T
        for way, distances in zip(WAYS, (x, -x, y, -y), strict=False):
            if np.array_equal(_ranks(distances), turns):
                return {way}
    return {WAYS[-1]}


def _ranks(values: NDArray[np.intp]) -> NDArray[np.intp]:
    return np.unique(values, return_inverse=True)[1]
