"""Each kind of content that a light can show, declared once."""

from typing import Final

from ..content.registry import Registry
from .drawings import GRAPH, LABELLED, PIXELS, PROGRESS
from .effect import EFFECT
from .entity import ENTITY
from .message import MESSAGE
from .picture import PICTURE
from .screen import screen_kind
from .template import TEMPLATE
from .text import TEXT

KINDS: Final = Registry(
    ENTITY,
    TEXT,
    TEMPLATE,
    EFFECT,
    PICTURE,
    PIXELS,
    GRAPH,
    PROGRESS,
    LABELLED,
    MESSAGE,
    screen_kind,
)
