"""Keeps the released arguments of `LightState` that named one content each."""

from annotationlib import Format
from collections.abc import Callable
from inspect import Parameter, signature
from typing import Any


def takes_former_slots[T: type](**effects: str) -> Callable[[T], T]:
    """Have a class put each of some arguments in `contents`, under its effect key."""

    def decorate(cls: Any) -> Any:
        generated = cls.__init__

        def initialize(self: object, **fields: Any) -> None:
            if not effects.keys().isdisjoint(fields):
                contents = fields["contents"] = {**fields.get("contents", {})}
                for name in effects.keys() & fields.keys():
                    contents.pop(effects[name], None)
                    if (content := fields.pop(name)) is not None:
                        contents[effects[name]] = content
            generated(self, **fields)

        present = signature(cls, annotation_format=Format.FORWARDREF)
        former = (
            Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in effects
        )
        cls.__signature__ = present.replace(
            parameters=[*present.parameters.values(), *former]
        )
        cls.__init__ = initialize
        return cls

    return decorate
