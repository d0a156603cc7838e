"""Each member's share of a canvas's indicators."""

from dataclasses import replace

import numpy as np

from ..base.geometry import Geometry
from ..render.lamps import Lamp, Lamps
from ..render.layout import Layout, Region


def lamps_on(member: Layout, place: Region, whole: Geometry, lamps: Lamps) -> Lamps:
    """Return the lamps that lie on a member, at that member's own outputs."""
    channels = member.geometry.channels
    outputs = np.full((whole.height, whole.width, channels), member.frame_length)
    outputs[place.slices] = member.outputs
    by_place = outputs.reshape(-1, channels)

    def moved(some: tuple[Lamp, ...]) -> tuple[Lamp, ...]:
        found = []
        for lamp in some:
            # A canvas numbers its outputs in reading order.
            own = by_place[lamp.outputs[:, 0] // whole.channels]
            if (here := own[:, 0] != member.frame_length).any():
                found.append(lamp._replace(outputs=own[here], levels=lamp.levels[here]))
        return tuple(found)

    return replace(lamps, lamps=moved(lamps.lamps), sought=moved(lamps.sought))
