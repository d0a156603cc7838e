"""Reads saved data a part at a time, so that damage costs only the damaged part."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import voluptuous as vol

from ..content.field import DAMAGE


class Damage:
    """Reads the parts of one file, and collects an error for each that is left out."""

    def __init__(self) -> None:
        self.errors: list[Exception] = []

    @contextmanager
    def contained(self) -> Iterator[None]:
        """Note any damage that the block meets, and go on after it."""
        try:
            yield
        except DAMAGE as error:
            self.errors.append(error)

    def fields(self, checks: Mapping[Any, Any], data: object) -> dict[str, Any]:
        """Return the valid fields of a mapping. `checks` is a voluptuous schema."""
        found: dict[str, Any] = {}
        for key, check in checks.items():
            with self.contained():
                one = vol.Schema({key: check}, required=True, extra=vol.REMOVE_EXTRA)
                found |= one(data)
        return found

    def values[T](self, read: Callable[[Any], T], data: object) -> dict[str, T]:
        """Return what can be read of a mapping."""
        found = {}
        with self.contained():
            for key, value in vol.Schema(dict)(data).items():
                with self.contained():
                    found[key] = read(value)
        return found

    def items[T](self, read: Callable[[Any], T], data: object) -> list[T]:
        """Return what can be read of a list."""
        found = []
        with self.contained():
            for item in vol.Schema(list)(data):
                with self.contained():
                    found.append(read(item))
        return found
