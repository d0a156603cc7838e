"""Reads, writes, lists and deletes files in `.storage`.

The files have the format of Home Assistant's `Store`. That class itself is not used,
because it hides a failed write, and so could not keep our files in step.
"""

from contextlib import suppress
from pathlib import Path
from typing import Any, Final

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import UnsupportedStorageVersionError
from homeassistant.helpers.json import json_bytes, json_fragment
from homeassistant.helpers.storage import STORAGE_DIR
from homeassistant.util.file import write_utf8_file_atomic
from homeassistant.util.json import json_loads_object

# What `Disk.load` raises for a file that it cannot use.
UNREADABLE: Final = (OSError, UnsupportedStorageVersionError, ValueError)


class Disk:
    """The `.storage` folder. A key is a path inside it. Every method blocks."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._folder = Path(hass.config.path(STORAGE_DIR))

    def load(self, key: str, version: int) -> Any:
        """Return the data of a file of this version or an earlier one, or None.

        The data is as it was written. `earlier.py` brings old content up to date.
        """
        try:
            stored = json_loads_object(self.read(key))
        except FileNotFoundError:
            return None
        match stored:
            case {"version": int(found)} if found > version:
                raise UnsupportedStorageVersionError(key, found, version)
            case {"version": int(found), "data": data} if found >= 1:
                return data
        raise ValueError(key)

    def save(self, key: str, version: int, json: bytes) -> None:
        """Write a file whose data is this JSON."""
        stored = {"version": version, "minor_version": 1, "key": key}
        self.write(key, json_bytes({**stored, "data": json_fragment(json)}))

    def read(self, key: str) -> bytes:
        """Return a file's bytes."""
        return (self._folder / key).read_bytes()

    def write(self, key: str, content: bytes) -> None:
        """Replace a file in one step, or raise and leave it as it was."""
        path = self._folder / key
        path.parent.mkdir(parents=True, exist_ok=True)
        write_utf8_file_atomic(str(path), content, mode="wb")

    def delete(self, key: str) -> None:
        """Delete a file if it is there, and its folder once that is empty."""
        path = self._folder / key
        path.unlink(missing_ok=True)
        if "/" in key:
            with suppress(OSError):
                path.parent.rmdir()

    def keys_under(self, prefix: str) -> set[str]:
        """Return the files whose keys start with a prefix, inside folders too."""
        keys = set()
        for path in self._folder.glob(f"{prefix}*"):
            if path.is_dir():
                keys |= {f"{path.name}/{file.name}" for file in path.iterdir()}
            else:
                keys.add(str(path.relative_to(self._folder)))
        return keys

    def written_at(self, key: str) -> float:
        """Return the timestamp of a file's last write."""
        return (self._folder / key).stat().st_mtime
