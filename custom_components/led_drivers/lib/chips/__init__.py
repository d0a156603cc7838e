"""Settings and a frame to bytes, for each chip."""

from collections.abc import Mapping

from .base import Chip
from .c7600 import C7600
from .c8620 import C8620
from .wb9900m import WB9900M

CHIPS: Mapping[str, Chip] = {chip.key: chip for chip in (WB9900M, C8620, C7600)}
