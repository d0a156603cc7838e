"""Keeps the history's items on the disk, and decides which of them are forgotten.

One file for all items would be written again for each new one, which wears an SD card.
So the items that arrive between two saves get a numbered file of their own, which is
deleted when the last of them is forgotten. Each file maps a kind to checksums, and
those to saved content. What the kinds are does not matter here.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Final, NamedTuple

import voluptuous as vol

from homeassistant.core import callback
from homeassistant.helpers.json import json_bytes

from .damage import Damage
from .files import Encode, Files, Format

# For each kind: the most items, and the most bytes of all but the newest. Items that a
# scene needs do not count.
MOST_ITEMS: Final = 100
MOST_BYTES: Final = 1_000_000

_FOLDER: Final = Format(".earlier/", version=3, large_depth=2)
# Up to version 2, all items were in this one file. It is read as the oldest.
_SINGLE_FILE: Final = Format(".history", version=2, large_depth=2)
# A forgotten item stays in its file until so few are left that writing them is cheap.
_FEW_ITEMS: Final = 4

type _Key = tuple[str, str]


class Item(NamedTuple):
    """Some content as it is saved, and the length of its JSON."""

    data: dict[str, Any]
    size: int


@dataclass(slots=True)
class _Batch:
    """The items of one file that are still kept, by kind and checksum."""

    file: Format
    items: dict[_Key, Item] = field(default_factory=dict)
    is_damaged: bool = False


class Archive:
    """The content that one device has shown before."""

    def __init__(
        self,
        save: Callable[[Format, Encode | None], None],
        is_needed: Callable[[str], bool],
    ) -> None:
        """`is_needed` tells whether a scene may need the item with a checksum."""
        self._save, self._is_needed = save, is_needed
        # The batch that holds each item, oldest item first.
        self._batches: dict[_Key, _Batch] = {}
        # The batch that takes new items, until it is saved.
        self._open: _Batch | None = None
        self._last_number = 0

    async def async_load(self, files: Files) -> None:
        """Read the files, and have any that are damaged or empty put right."""
        found = {_SINGLE_FILE: await files.async_load(_SINGLE_FILE, _decode)}
        for number, one in (await files.async_load_folder(_FOLDER, _decode)).items():
            found[_FOLDER.numbered(number)] = one or ({}, True)
            self._last_number = number
        for file, one in found.items():
            if one is None:
                continue
            batch = _Batch(file, *one)
            for key in batch.items:
                self._forget(key)
                self._batches[key] = batch
            if batch.is_damaged or not batch.items:
                self._save_batch(batch)

    def get(self, kind: str, checksum: str) -> Item | None:
        """Return an item, if it is still kept."""
        batch = self._batches.get((kind, checksum))
        return batch.items[kind, checksum] if batch else None

    @callback
    def add(self, kind: str, checksum: str, item: Item) -> None:
        """Keep an item as its kind's newest, and forget any beyond the limits."""
        newest = next((key for key in reversed(self._batches) if key[0] == kind), None)
        if newest == (kind, checksum):
            return
        self._forget((kind, checksum))
        self._make_room(kind)
        if self._open is None:
            self._last_number += 1
            self._open = _Batch(_FOLDER.numbered(self._last_number))
        self._open.items[kind, checksum] = item
        self._batches[kind, checksum] = self._open
        self._save_batch(self._open)

    def _make_room(self, kind: str) -> None:
        sizes = {
            key: batch.items[key].size
            for key, batch in self._batches.items()
            if key[0] == kind and not self._is_needed(key[1])
        }
        count, total = len(sizes), sum(sizes.values())
        for key, size in sizes.items():
            if count < MOST_ITEMS and total <= MOST_BYTES:
                break
            self._forget(key)
            count, total = count - 1, total - size

    def _forget(self, key: _Key) -> None:
        if batch := self._batches.pop(key, None):
            del batch.items[key]
            if len(batch.items) <= _FEW_ITEMS:
                self._save_batch(batch)

    def _save_batch(self, batch: _Batch) -> None:
        self._save(batch.file, partial(self._encode, batch) if batch.items else None)

    def _encode(self, batch: _Batch) -> dict[str, Any]:
        if batch is self._open:
            self._open = None
        data: dict[str, Any] = {}
        for (kind, checksum), item in batch.items.items():
            data.setdefault(kind, {})[checksum] = item.data
        return data


def _decode(data: object, damage: Damage) -> tuple[dict[_Key, Item], bool]:
    """Return a file's items, and whether any was damaged."""
    kinds = damage.values(lambda items: items, data)
    # The file's list of its large values is no kind.
    kinds.pop("$large", None)
    items = {
        (kind, checksum): item
        for kind, saved in kinds.items()
        for checksum, item in damage.values(_item, saved).items()
    }
    return items, bool(damage.errors)


def _item(data: Any) -> Item:
    return Item(vol.Schema(dict)(data), len(json_bytes(data)))
