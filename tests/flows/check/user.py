"""A user who knows only where each LED sits, and answers from what the chip shows."""

import numpy as np

from custom_components.led_drivers.lib.chips import CHIPS
from custom_components.led_drivers.runtime.config import DeviceConfig

STROKES = "abcdefgp"
# The steps whose pattern has to be watched for a round.
MOVING = {"path", "panel_path", "way", "strokes", "many_strokes"}
# This one never goes dark as a whole, and is watched for a blink.
BLINKING = "two_strokes"


def layout_of(data, options):
    config = DeviceConfig(data, options, {})
    config.check()
    return config.layout(config.default_settings)


class User:
    """Owns LEDs that are wired as some options describe."""

    def __init__(self, data, wiring):
        order = {key: wiring[key] for key in wiring.keys() & data.keys()}
        self.layout = layout_of(data | order, wiring)
        self.wiring = wiring
        self.is_chain = not CHIPS[data["chip"]].matrix
        self.height, self.width, _ = self.layout.outputs.shape

    def sees(self, shown):
        """Return the light at each place, given the chip's outputs."""
        outputs = shown[:, :3] if self.is_chain else shown
        return np.append(outputs, 0)[self.layout.outputs]

    def answer(self, step, film, offered):
        """Answer from the frames of one round."""
        views = [self.sees(shown) for shown in film]
        answer = getattr(self, f"_{step.removeprefix('next_')}")(views)
        # At the end of a line there are two corners to choose from.
        answers = [answer] if isinstance(answer, str) else answer
        return next((each for each in answers if each in offered), "trouble")

    def _kind(self, _views):
        if self.layout.digits:
            kind = self.wiring["wiring"]
            return "digits" if kind == "seven_segment" else kind
        return "color_dots" if self.layout.geometry.is_color else "plain_dots"

    def _shape(self, _views):
        if "led_map_copy" in self.wiring:
            return "map"
        return "strip" if self.height == 1 else f"{self.width}x{self.height}"

    def _panels(self, _views):
        grid = [self.wiring.get(f"panels_{side}", 1) for side in ("across", "down")]
        if self.wiring.get("rotation") in {"90", "270"}:
            grid.reverse()
        # Nobody calls a single LED a panel.
        is_one = grid in ([1, 1], [self.width, self.height])
        return "one_panel" if is_one else "{}x{}".format(*grid)

    def _color(self, views):
        (channel,) = np.flatnonzero(views[0].any(axis=(0, 1)))
        return ("red", "green", "blue")[channel]

    def _corners(self, lit):
        ((y, x),) = np.argwhere(lit)
        rows = ["top"] * int(y == 0) + ["bottom"] * int(y == self.height - 1)
        sides = ["left"] * int(x == 0) + ["right"] * int(x == self.width - 1)
        return [f"{row}_{side}" for row in rows for side in sides]

    def _corner(self, views):
        return self._corners(views[0].any(axis=2))

    def _panel_corner(self, views):
        green, blue = (self._corners(views[0][..., channel]) for channel in (1, 2))
        return green or [f"blue_{corner}" for corner in blue]

    def _end(self, views):
        return "near_end" if views[0][0, 0].any() else "far_end"

    def _path(self, views):
        middles = [np.mean(group, axis=0) for group in arrivals(views)]
        along = 1 if middles[0][0] == middles[1][0] else 0
        name = "rows" if along else "columns"
        across = [middle[1 - along] for middle in middles]
        length = across.count(across[0])
        if length < len(middles) and middles[length][along] != middles[0][along]:
            return f"{name}_serpentine"
        return name

    _panel_path = _path

    def _way(self, views):
        groups = arrivals(views)
        if sum(map(len, groups)) != self.layout.pixel_count:
            return "scattered"
        for axis, ways in enumerate(
            (("downward", "upward"), ("rightward", "leftward"))
        ):
            if all(np.ptp(group[:, axis]) == 0 for group in groups):
                moves = np.diff([group[0, axis] for group in groups])
                if (moves > 0).all() or (moves < 0).all():
                    return ways[int(moves[0] < 0)]
        return "scattered"

    def _digit(self, views):
        (digit,) = np.flatnonzero(views[0].any(axis=(1, 2)))
        return {0: "leftmost", self.height - 1: "rightmost"}[digit]

    def _strokes(self, views):
        seen = "".join(STROKES[group[0, 1]] for group in arrivals(views))
        wanted = STROKES if "p" in self._seg_order else STROKES[:-1]
        return "in_order" if seen == wanted else "out_of_order"

    def _stroke(self, views):
        if lit := np.flatnonzero(views[0][0]).tolist():
            return f"stroke_{STROKES[lit[0]]}"
        return "no_stroke" if "p" in self._seg_order else ["no_point", "no_stroke"]

    def _many_strokes(self, views):
        names = self.layout.geometry.stroke_names
        seen = "".join(names[group[0, 1]] for group in arrivals(views))
        wanted = "aqbcrdefghijklmn" if len(names) == 16 else "abcdefghijklmnp"
        return "in_order" if seen == wanted else "out_of_order"

    def _one_of_many_strokes(self, views):
        lit = np.flatnonzero(views[0][0]).tolist()
        names = self.layout.geometry.stroke_names
        return f"stroke_{names[lit[0]]}" if lit else "no_stroke"

    def _two_strokes(self, views):
        digits = np.array([view[0].ravel() > 0 for view in views])
        for name, lit in (
            ("stroke", digits.all(axis=0)),
            ("blinking", digits.any(axis=0)),
        ):
            if lit.any():
                return f"{name}_{STROKES[lit.argmax()]}"
        return "no_stroke" if "p" in self._seg_order else ["no_point", "no_stroke"]

    @property
    def _seg_order(self):
        return self.wiring.get("seg_order", STROKES)


def arrivals(views):
    """Return the places that came on together, in their order."""
    groups, before = [], np.zeros(views[0].shape[:2], bool)
    for view in views:
        lit = view.any(axis=2)
        if (lit & ~before).any():
            groups.append(np.argwhere(lit & ~before))
        before |= lit
    return groups
