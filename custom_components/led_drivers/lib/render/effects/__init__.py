"""The effects, one module for each family."""

from collections.abc import Mapping
from types import MappingProxyType

from . import basics
from .declaration import Effect

__all__ = ["EFFECTS", "Effect"]

_DECLARED = {
    item.key: item
    for family in (basics,)
    for item in vars(family).values()
    if isinstance(item, Effect)
}
EFFECTS: Mapping[str, Effect] = MappingProxyType(dict(sorted(_DECLARED.items())))
