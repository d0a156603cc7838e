"""One row of the results."""

from typing import NamedTuple


class Figure(NamedTuple):
    """What was measured and, where there is a target, whether it was met."""

    work: str
    measured: str
    target: str = ""
    met: bool | None = None
