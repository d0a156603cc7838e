"""Keeps each large value in a file of its own, which is written once.

Such a file is named after the checksum of what it holds. The file that the value came
from has `{"$large": name}` in its place, and lists all those names under `$large`.
"""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from hashlib import blake2b
import re
from typing import Any, Final, NamedTuple

from homeassistant.helpers.json import json_bytes

from .disk import UNREADABLE, Disk

_VERSION: Final = 1
_MOST_BYTES_IN_PLACE: Final = 512
_LARGE: Final = "$large"
_NAME: Final = re.compile(r"[0-9a-f]{20}")


class Split(NamedTuple):
    """A file's JSON without its large values, and the JSON of each of those by name."""

    json: bytes
    large: Mapping[str, bytes]


def split(data: dict[str, Any], depth: float) -> Split:
    """Take out the large values that lie at some depth or deeper. Blocks."""
    large: dict[str, bytes] = {}

    def without_large(value: Any, level: int) -> Any:
        if isinstance(value, dict):
            value = {key: without_large(value[key], level + 1) for key in value}
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            value = [without_large(item, level + 1) for item in value]
        if level < depth or len(json := json_bytes(value)) <= _MOST_BYTES_IN_PLACE:
            return value
        large[name := _name_of(json)] = json
        return {_LARGE: name}

    rest = without_large(data, 0)
    return Split(json_bytes(rest | ({_LARGE: [*large]} if large else {})), large)


def names_in(data: object) -> set[str]:
    """Return the names of the large values that a file's data refers to."""
    names = data.get(_LARGE) if isinstance(data, dict) else None
    return set(_NAME.findall(str(names)))


def joined(value: Any, large: Mapping[str, Any], depth: float) -> Any:
    """Undo `split`. A field at that depth is left out if any part of it is missing."""
    match value:
        case {"$large": str(name)}:
            return joined(large[name], large, 0)
        case list():
            return [joined(item, large, depth - 1) for item in value]
        case dict():
            found = {}
            for key in value:
                try:
                    found[key] = joined(value[key], large, depth - 1)
                except KeyError:
                    if depth <= 0:
                        raise
            return found
    return value


class LargeValues:
    """The folder of large values that a group of files shares. Every method blocks."""

    def __init__(self, disk: Disk, prefix: str) -> None:
        self._disk, self._prefix = disk, prefix
        self._folder = f"{prefix}.large/"
        # The names of the values that were read or written without an error.
        self._whole: set[str] = set()

    def read(self, names: Iterable[str]) -> dict[str, Any]:
        """Return the values by name, leaving out any that are missing or damaged."""
        found = {}
        for name in names:
            self._whole.discard(name)
            with suppress(*UNREADABLE):
                value = self._disk.load(self._folder + name, _VERSION)
                if name == _name_of(json_bytes(value)):
                    found[name] = value
                    self._whole.add(name)
        return found

    def write(self, large: Mapping[str, bytes]) -> None:
        """Write the values that are not on the disk yet, or raise."""
        for name in large.keys() - self._whole:
            self._disk.save(self._folder + name, _VERSION, large[name])
            self._whole.add(name)

    def holds(self, key: str) -> bool:
        """Tell whether a file lies in this folder."""
        return key.startswith(self._folder)

    def has_others_than(self, names: Collection[str]) -> bool:
        """Tell whether a value with any other name has been read or written."""
        return not self._whole.issubset(names)

    def delete_unused(self, used: Collection[str], known: Collection[str]) -> None:
        """Delete the values that no file refers to.

        The files with the keys in `known` refer to the names in `used`. All other
        files, such as the copy of a damaged one, are searched for names.
        """
        self._whole.intersection_update(used)
        # If one of those files cannot be read, any value may be in use, so all stay.
        with suppress(OSError):
            keys = self._disk.keys_under(self._prefix)
            values = set(filter(self.holds, keys))
            names = set(used)
            for key in keys.difference(values, known):
                names.update(_NAME.findall(self._disk.read(key).decode("latin-1")))
            for key in values - {self._folder + name for name in names}:
                self._disk.delete(key)


def _name_of(json: bytes) -> str:
    return blake2b(json, digest_size=10).hexdigest()
