"""The effects, one module for each family."""

from collections.abc import Mapping
from types import MappingProxyType

from . import (
    chases,
    elements,
    figures,
    flows,
    life,
    moods,
    physics,
    signals,
    sky,
    sparkles,
)
from .declaration import Effect

__all__ = ["EFFECTS", "Effect"]

_FAMILIES = (
    chases,
    elements,
    figures,
    flows,
    life,
    moods,
    physics,
    signals,
    sky,
    sparkles,
)
_DECLARED = {
    item.key: item
    for family in _FAMILIES
    for item in vars(family).values()
    if isinstance(item, Effect)
}
EFFECTS: Mapping[str, Effect] = MappingProxyType(dict(sorted(_DECLARED.items())))
