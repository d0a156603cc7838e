"""Still and animated pictures."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO
from itertools import accumulate
import math
from pathlib import Path
from typing import override

import numpy as np

from ..base.geometry import Floats, Geometry
from ..base.ink import Bytes, between, centered
from ..base.painter import MOVING, STILL, Content, Moment, Painted, Painter
from ..errors import InputError
from ..parse.inputs import MEGABYTE, excerpt, open_regular, size_of
from ..pictures.greyscale import grey_of
from ..pictures.packing import pack
from .scroller import DEFAULT_SCROLL_SPEED

FITS = ("contain", "cover", "scroll")
MAX_PICTURE_BYTES = 150 * MEGABYTE
# Of all frames together, once they are fitted to the display.
MAX_KEPT_PIXELS = 1_000_000


@dataclass(frozen=True, slots=True, eq=False)
class Picture(Content):
    """Frames that are no larger than the display needs them."""

    # Shape (frames, rows, columns, 3).
    frames: Bytes
    # Milliseconds for each frame.
    delays: tuple[int, ...]
    fit: str
    # The frames as they are saved, made ahead because saving must be quick.
    packed: str
    # Set for a dark icon, whose frames hold its outline's coverage.
    is_shape: bool = False
    # Set for a picture of one row on a strip, which is all that a strip can show.
    is_line: bool = False

    @property
    def uses_color(self) -> bool:
        """Whether it is lit in the light's colour."""
        return self.is_shape

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> PicturePainter:
        """Start painting, from the first frame."""
        return PicturePainter(self, geometry)


def load_picture(source: bytes | Path, geometry: Geometry, fit: str) -> Picture:
    """Read a picture and fit it to a display. Blocks."""
    return load_pictures(source, [geometry], fit)[0]


def load_pictures(
    source: bytes | Path,
    geometries: Sequence[Geometry],
    fit: str,
    *,
    enhance: bool = True,
) -> list[Picture]:
    """Read a picture once, and fit it to each display. Blocks."""
    from ..pictures.animation import DecodedLine  # noqa: PLC0415
    from ..pictures.decode import DecodeRequest  # noqa: PLC0415 - Pillow is slow to import
    from ..pictures.decoder_process import decode_within_means  # noqa: PLC0415

    if fit not in FITS:
        raise InputError("picture_fit_unknown", fit=excerpt(fit), fits=", ".join(FITS))
    distinct = tuple(dict.fromkeys(geometries))
    with open_regular(source) if isinstance(source, Path) else BytesIO(source) as file:
        if size_of(file) > MAX_PICTURE_BYTES:
            raise InputError(
                "picture_file_too_large", limit=MAX_PICTURE_BYTES // MEGABYTE
            )
        decoded = decode_within_means(
            file, DecodeRequest(distinct, fit, MAX_KEPT_PIXELS, enhance)
        )
    pictures = [
        Picture(
            each.frames,
            each.delays,
            fit,
            pack(each.frames),
            each.is_shape,
            is_line=isinstance(each, DecodedLine),
        )
        for each in decoded
    ]
    return [pictures[distinct.index(geometry)] for geometry in geometries]


class PicturePainter:
    """Plays a picture's frames in a loop, and scrolls what does not fit."""

    def __init__(self, picture: Picture, geometry: Geometry) -> None:
        self._picture = picture
        self._geometry = geometry
        self._ends = [total / 1000 for total in accumulate(picture.delays)]
        self._began: float | None = None
        self._index = 0
        self._frame = self._fitted(0)
        rows, self.width = self._frame.shape[:2]
        # The axis along which it scrolls, if any.
        self._axis = None
        if self.width > geometry.width or rows > geometry.height:
            self._axis = int(self.width / geometry.width > rows / geometry.height)

    @property
    def lap(self) -> float:
        """The seconds in which all of the picture is seen once."""
        playing = self._ends[-1] if len(self._ends) > 1 else 0
        if self._axis is None:
            return playing
        return max(playing, int(self._frame.shape[self._axis]) / DEFAULT_SCROLL_SPEED)

    def paint(self, moment: Moment) -> Painted:
        """Return the frame that is due."""
        pixels, lasts = self._due(moment)
        return Painted(
            pixels * moment.color if self._picture.is_shape else pixels, lasts
        )

    def _due(self, moment: Moment) -> Painted:
        if self._began is None:
            self._began = moment.time
        elapsed = max(moment.time - self._began, 0)
        # Without the nudge, rounding could wake us just short of a frame.
        phase = (elapsed + 1e-9) % self._ends[-1]
        if (index := bisect_right(self._ends, phase)) != self._index:
            self._index, self._frame = index, self._fitted(index)
        if self._axis is None:
            lasts = self._ends[index] - phase + 1e-9 if len(self._ends) > 1 else STILL
            return Painted(centered(self._frame, *self._geometry.shape[:2]), lasts)
        share, whole = math.modf(elapsed * DEFAULT_SCROLL_SPEED)
        here, ahead = (self._view(self._axis, int(whole) + step) for step in (0, 1))
        return Painted(
            between(here, ahead, round(share) if moment.coarse else share), MOVING
        )

    def _view(self, axis: int, start: int) -> Floats:
        lines = np.arange(start, start + self._geometry.shape[axis])
        view = self._frame.take(lines % self._frame.shape[axis], axis)
        return centered(view, *self._geometry.shape[:2])

    def _fitted(self, index: int) -> Floats:
        from ..pictures.fitting import refit  # noqa: PLC0415 - Pillow is slow to import

        frame = refit(self._picture.frames[index], self._geometry, self._picture.fit)
        rgb = frame.astype(np.float32) / np.float32(255)
        if self._geometry.is_color:
            return rgb
        return grey_of(rgb)[..., None]
