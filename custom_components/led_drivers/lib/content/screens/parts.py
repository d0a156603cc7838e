"""What a screen is made of, and the way to each of its parts."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ...base.painter import Content
from ...base.view import EffectSettings, View
from ...errors import InputError

ROWS, COLUMNS, LAYERS = "rows", "columns", "layers"
SPLITS = (ROWS, COLUMNS, LAYERS)
# Rows of columns are two deep.
MAX_DEPTH = 4
# Those that only hold more parts do not count.
MAX_PARTS = 32

# From the screen down to a part: each split's key, and a place in it counted from 0.
type Path = tuple[tuple[str, int], ...]


class PartError(InputError):
    """An error in one part of a screen."""

    def __init__(self, path: Path, error: InputError) -> None:
        if isinstance(error, PartError):
            path = (*path, *error.path)
        super().__init__(error.key, **error.placeholders)
        self.path: Path = path


class Part(NamedTuple):
    """Some content with its own colour and motion."""

    view: View
    # Its pixels along the split, or its digits. Without, it gets what it needs.
    size: int | None = None


@dataclass(frozen=True, slots=True)
class Split:
    """Parts in rows, in columns or in layers. A part's content may be a split too."""

    way: str
    parts: tuple[Part, ...]

    def leaves(self, path: Path = ()) -> Iterator[tuple[Path, View]]:
        """Yield the parts that hold no others, with the settings that they inherit."""
        for index, (view, _) in enumerate(self.parts):
            here = (*path, (self.way, index))
            if not isinstance(view.content, Split):
                yield here, view
                continue
            for below, leaf in view.content.leaves(here):
                settings = inheriting(leaf.settings, view.settings)
                yield below, leaf._replace(settings=settings)

    @property
    def uses_color(self) -> bool:
        """Whether the light's colour shows in any part."""
        return any(part.view.uses_color for part in self.parts)


def inheriting(own: EffectSettings, outer: EffectSettings) -> EffectSettings:
    """Return settings that are filled in from those around them."""
    if not any(each is not None for each in outer):
        return own
    if own.palette is not None:
        outer = outer._replace(palette_colors=None, colors=None)
    return outer._replace(**own.given())


def core_of(content: Content) -> Content:
    """Return what is inside any label and rule."""
    while inner := getattr(content, "content", None):
        content = inner
    return content


def label_of(content: Content | None) -> str:
    """Return the label of some content, or nothing."""
    while content and not hasattr(content, "label"):
        content = getattr(content, "content", None)
    return getattr(content, "label", "")
