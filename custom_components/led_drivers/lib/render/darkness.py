"""Finds content that lights nothing, such as empty text or a bar at zero."""

from datetime import datetime, timedelta

from ..base.geometry import Geometry
from ..base.painter import STILL
from .composite import DARK, peak_of
from .run import Run
from .state import LightState

_MOST_LOOKS = 100
_LEAST_STEP = 0.1


def is_dark(state: LightState, geometry: Geometry, wall: datetime) -> bool:
    """Tell whether a state's content is dark for its first ten seconds. Blocks."""
    run, time = Run.of(state, geometry, 0), 0.0
    painter = run.content.painter(geometry, 0, None)
    for _ in range(_MOST_LOOKS):
        then = wall + timedelta(seconds=time)
        pixels, lasts = painter.paint(run.moment(time, then))
        if peak_of(pixels) >= DARK:
            return False
        if lasts == STILL:
            break
        time += max(lasts, _LEAST_STEP)
    return True
