"""A group of files on the disk, which stay in step through a crash at any moment."""

from collections.abc import Mapping
from contextlib import suppress
import math
from typing import Any, Final, NamedTuple

from homeassistant.exceptions import UnsupportedStorageVersionError
from homeassistant.util import dt as dt_util
from homeassistant.util.file import WriteError

from ..const import LOGGER
from .damage import Damage
from .disk import UNREADABLE, Disk
from .large_values import LargeValues, joined, names_in, split

# A damaged file's copy has its name, then this, then the time of its last write.
COPY_MARK: Final = ".unread-"


class Format(NamedTuple):
    """One of a group's files. Its key is the group's prefix and this suffix."""

    suffix: str
    version: int
    # Large values at this depth of its data, or deeper, get files of their own.
    large_depth: float = math.inf
    # Whether loading raises for a file from a newer release.
    refuses_newer: bool = False

    def numbered(self, number: int) -> Format:
        """Return one file of the folder that this format describes."""
        return self._replace(suffix=f"{self.suffix}{number}")


class FileGroup:
    """The files whose keys share a prefix. Every method blocks."""

    def __init__(self, disk: Disk, prefix: str) -> None:
        self._disk, self._prefix = disk, prefix
        self._large = LargeValues(disk, prefix)
        # The names of the large values that each file on the disk refers to.
        self._names: dict[str, set[str]] = {}
        # Damaged files that have not been copied yet, and the name for each copy.
        self._uncopied: dict[str, str] = {}

    def load(self, file: Format, damage: Damage) -> Any:
        """Return as much of a file's data as can be read, or None."""
        key = self._key(file)
        self._uncopied.pop(key, None)
        self._names.pop(key, None)
        try:
            data = self._disk.load(key, file.version)
        except UNREADABLE as error:
            if file.refuses_newer and isinstance(error, UnsupportedStorageVersionError):
                raise
            damage.errors.append(error)
            return None
        names = self._names[key] = names_in(data)
        large = self._large.read(names)
        damage.errors += map(FileNotFoundError, names - large.keys())
        return joined(data, large, file.large_depth) if names else data

    def numbers_in(self, folder: Format) -> set[int]:
        """Return the numbers of a folder's files."""
        start = self._key(folder)
        names = (key.removeprefix(start) for key in self._disk.keys_under(start))
        return {int(name) for name in names if name.isdecimal()}

    def note_damage(self, file: Format, errors: list[Exception]) -> None:
        """Have a file copied before it is next written or deleted."""
        key, time = self._key(file), dt_util.utcnow()
        with suppress(OSError):
            time = dt_util.utc_from_timestamp(self._disk.written_at(key))
        copy = f"{key}{COPY_MARK}{time:%Y%m%d-%H%M%S}"
        self._uncopied[key] = copy
        LOGGER.warning(
            "Cannot read all of %s, which is damaged or from a newer version. "
            "That part starts afresh, and the file is kept as %s: %.500r",
            key,
            copy,
            errors,
        )

    def all_keys(self) -> set[str]:
        """Return the keys of all files, and of the copies that are still to be made."""
        return self._disk.keys_under(self._prefix) | {*self._uncopied.values()}

    def save(
        self, changes: Mapping[Format, dict[str, Any] | None]
    ) -> dict[Format, Exception]:
        """Write files, delete those without data, and return the error of each failure.

        New files are written first, the group's main file next to last, and deleting
        comes last. So content that moves between files is always in one of them.
        """

        def order(file: Format) -> tuple[bool, ...]:
            return (
                changes[file] is None,
                not file.suffix,
                self._key(file) in self._names,
            )

        failures: dict[Format, Exception] = {}
        wanted: set[str] = set()
        for file in sorted(changes, key=order):
            if failures and changes[file] is None:
                failures[file] = next(iter(failures.values()))
                continue
            try:
                self._save(file, changes[file], wanted)
            except Exception as error:  # noqa: BLE001 - reported, and tried again
                failures[file] = error
        if self._large.has_others_than(wanted.union(*self._names.values())):
            self._delete_unused(wanted)
        return failures

    def tidy(self) -> None:
        """Copy the damaged files, and delete what a crash has left behind."""
        for key in [*self._uncopied]:
            with suppress(OSError, WriteError):
                self._copy_if_damaged(key)
        with suppress(OSError):
            for key in self._disk.keys_under(self._prefix):
                # A write that is cut short leaves its temporary file in the folder.
                if key.partition("/")[2].startswith("tmp"):
                    self._disk.delete(key)
        self._delete_unused(set())

    def remove(self) -> None:
        """Delete the files, their copies and their large values."""
        self._names, self._uncopied = {}, {}
        # The large values go last, so that a crash leaves no reference to nothing.
        for key in sorted(self._disk.keys_under(self._prefix), key=self._large.holds):
            try:
                self._disk.delete(key)
            except OSError as error:
                LOGGER.warning("Cannot delete %s: %s", key, error)

    def _key(self, file: Format) -> str:
        return self._prefix + file.suffix

    def _save(
        self, file: Format, data: dict[str, Any] | None, wanted: set[str]
    ) -> None:
        key = self._key(file)
        self._copy_if_damaged(key)
        if data is None:
            self._disk.delete(key)
            self._names.pop(key, None)
            return
        json, large = split(data, file.large_depth)
        wanted.update(large)
        # The large values go first, so that a crash leaves no reference to nothing.
        self._large.write(large)
        self._disk.save(key, file.version, json)
        self._names[key] = {*large}

    def _copy_if_damaged(self, key: str) -> None:
        if copy := self._uncopied.get(key):
            if copy not in self._disk.keys_under(copy):
                with suppress(FileNotFoundError):
                    self._disk.write(copy, self._disk.read(key))
            del self._uncopied[key]

    def _delete_unused(self, wanted: set[str]) -> None:
        known = self._names.keys() - self._uncopied.keys()
        self._large.delete_unused(wanted.union(*self._names.values()), known)
