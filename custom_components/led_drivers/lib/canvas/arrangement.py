"""Where each member of a canvas lies."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import batched
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..base.geometry import Geometry
from ..render.layout import Layout, Region

# The gaps of members' own layouts, by their place.
type Gaps = Mapping[Region, NDArray[np.bool_] | None]


class Arrangement(NamedTuple):
    """The whole frame, and each member's place in it."""

    whole: Geometry
    places: tuple[Region, ...]

    @classmethod
    def of(cls, members: Sequence[Geometry], across: int) -> Self:
        """Set members in rows, each against the last and the top of its row."""
        digits = all(member.digits for member in members)
        places, y = [], 0
        # A digit is a row of its frame, so displays join from the top down.
        for row in batched(members, 1 if digits else across, strict=False):
            x = 0
            for member in row:
                places.append(Region(x, y, member.width, member.height))
                x += member.width
            y += max(member.height for member in row)
        width = max(place.x + place.width for place in places)
        channels = max(member.channels for member in members)
        whole = Geometry(width, y, channels, digits)
        if digits:
            placed = [*zip(members, places, strict=True)]
            whole = replace(
                whole,
                strokes=members[0].strokes,
                colons=sum(member.colons << at.y for member, at in placed),
                pointless=sum(member.pointless << at.y for member, at in placed),
            )
        return cls(whole, tuple(places))

    def layout(self, gaps: Gaps) -> Layout:
        """Return a layout in reading order, with gaps where there is no LED."""
        full = Layout.in_reading_order(self.whole)
        numbers, length = full.outputs, full.frame_length
        outputs = np.full(self.whole.shape, length)
        for place in self.places:
            outputs[place.slices] = numbers[place.slices]
            if (missing := gaps.get(place)) is not None:
                outputs[place.slices][missing] = length
        return replace(full, outputs=outputs)
