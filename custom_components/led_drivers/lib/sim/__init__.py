"""The chips as their datasheets describe them, at the level of the wire.

Nothing here comes from `chips`, so that a mistake in one shows against the other.
"""

from .c7600 import C7600Model
from .c8620 import C8620Model
from .model import Model, SpecificationError
from .wb9900m import Wb9900mModel

__all__ = ["C7600Model", "C8620Model", "Model", "SpecificationError", "Wb9900mModel"]
