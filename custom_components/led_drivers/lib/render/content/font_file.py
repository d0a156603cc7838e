"""Users' BDF, PCF, TrueType and OpenType fonts, drawn by Pillow's FreeType."""

import codecs
import gzip
from hashlib import sha256
from io import BytesIO
from pathlib import Path
import re
import threading
from weakref import WeakValueDictionary
import zlib

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ...errors import InputError
from .ink import Bytes, placed
from .inputs import MEGABYTE, open_regular, size_of
from .sheets import trimmed

MAX_FONT_BYTES = 40 * MEGABYTE
MAX_BITMAP_SIZE = 64

_OUTLINE_MAGIC = (b"\0\1\0\0", b"OTTO", b"true", b"ttcf")
_BITMAP_MAGIC = (b"STARTFONT", b"\1fcp")
_PCF_ENCODINGS = 32
_PCF_BIG_ENDIAN = 4
_NO_CHARACTER = "\U0010ffff"
# A line is sized to hold the first of these that the font has.
_SAMPLES = ("国高警中", "Hbdgpy0")
# Many lights and notifications may use one font, which is then held only once.
_loaded: WeakValueDictionary[bytes, FontFile] = WeakValueDictionary()


class _Face:
    """A font at one size."""

    def __init__(
        self, data: bytes, size: int, encoding: str = "", codes: set[int] | None = None
    ) -> None:
        self._font = ImageFont.FreeTypeFont(
            BytesIO(data), size, encoding=encoding, layout_engine=ImageFont.Layout.BASIC
        )
        self._codes = codes
        self._missing = self._render(_NO_CHARACTER)

    def draw(self, char: str) -> tuple[int, Bytes] | None:
        """Return a glyph's top, counted from the baseline, and its lit rows."""
        if self._codes is not None:
            return self._render(char) if ord(char) in self._codes else None
        # Pillow cannot say what a font has, but draws all that it lacks alike.
        drawn = self._render(char)
        if drawn is None or (
            self._missing and np.array_equal(drawn[1], self._missing[1])
        ):
            return None
        return drawn

    def extent(self) -> tuple[int, int]:
        """Return the top and bottom of ordinary text, counted from the baseline."""
        for sample in _SAMPLES:
            if glyphs := [glyph for char in sample if (glyph := self.draw(char))]:
                return (
                    min(top for top, _ in glyphs),
                    max(top + len(levels) for top, levels in glyphs),
                )
        ascent, descent = self._font.getmetrics()
        return -ascent, max(descent, 1 - ascent)

    def _render(self, char: str) -> tuple[int, Bytes] | None:
        try:
            left, top, right, bottom = map(
                int, self._font.getbbox(char, mode="1", anchor="ls")
            )
            if max(right - left, bottom - top) > 4 * MAX_BITMAP_SIZE:
                return None
            image = Image.new("L", (right - left, bottom - top))
            pen = ImageDraw.Draw(image)
            pen.fontmode = "1"
            pen.text((-left, -top), char, 255, self._font, anchor="ls")
        except OSError:  # one damaged glyph
            return None
        levels = np.asarray(image)
        if not levels.any():
            return None
        skipped, levels = trimmed(levels)
        # Digits keep their cell, so that a changing number stands still.
        if not char.isdigit():
            levels = trimmed(levels.T)[1].T
        elif not levels[:, -1].any():
            levels = levels[:, :-1]
        return top + skipped, levels


class _Line:
    """A font file fitted to a number of rows."""

    def __init__(self, face: _Face, rows: int) -> None:
        self.rows = rows
        self._face = face
        top, bottom = face.extent()
        # Only a bitmap font can be too tall, as it comes in one size.
        self._drawn_rows = max(rows, bottom - top)
        self._drawn_baseline = (self._drawn_rows - (bottom - top)) // 2 - top
        self.baseline = min(
            max(round(self._drawn_baseline * rows / self._drawn_rows), 1), rows
        )

    def glyph(self, cluster: str) -> Bytes | None:
        """Return a character's levels, or None if the font lacks it."""
        if len(cluster) > 1 or (drawn := self._face.draw(cluster)) is None:
            return None
        top, levels = drawn
        rows = max(self._drawn_rows, len(levels))
        top = min(max(self._drawn_baseline + top, 0), rows - len(levels))
        levels = placed(levels, rows, levels.shape[1], top, 0)
        if rows == self.rows:
            return levels
        width = max(round(levels.shape[1] * self.rows / self._drawn_rows), 1)
        image = Image.fromarray(levels)
        return np.asarray(image.resize((width, self.rows), Image.Resampling.BILINEAR))


class FontFile:
    """The contents of a font file that FreeType can read."""

    def __init__(self, data: bytes, bitmap: _Face | None) -> None:
        # FreeType keeps its own copy, and only outlines are opened again.
        self._data = b"" if bitmap else data
        self._bitmap = bitmap
        self._line: _Line | None = None
        self._lock = threading.Lock()

    def glyphs(self, clusters: set[str], rows: int) -> tuple[dict[str, Bytes], int]:
        """Return the glyphs that the font has, `rows` high, and their baseline."""
        with self._lock:
            if self._line is None or self._line.rows != rows:
                self._line = _Line(self._bitmap or self._largest(rows), rows)
            line = self._line
            return {
                cluster: levels
                for cluster in clusters
                if (levels := line.glyph(cluster)) is not None
            }, line.baseline

    def _largest(self, rows: int) -> _Face:
        for size in range(rows, 0, -1):
            face = _Face(self._data, size)
            top, bottom = face.extent()
            if bottom - top <= rows:
                break
        return face


def read_font(path: Path) -> FontFile:
    """Read a font file, or raise InputError."""
    try:
        data = _contents(path)
        key = sha256(data).digest()
        if (font := _loaded.get(key)) is None:
            font = _loaded[key] = FontFile(data, _bitmap_face(data, path))
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise InputError("font_broken", path=path) from error
    return font


def _contents(path: Path) -> bytes:
    with open_regular(path) as file:
        too_large = size_of(file) > MAX_FONT_BYTES
        data = b"" if too_large else file.read()
    if data.startswith(b"\x1f\x8b"):
        with gzip.open(BytesIO(data)) as packed:
            data = packed.read(MAX_FONT_BYTES + 1)
    if too_large or len(data) > MAX_FONT_BYTES:
        raise InputError("font_too_large", path=path, limit=MAX_FONT_BYTES // MEGABYTE)
    # BDF is text, and may have been through an editor.
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16").encode()
    if (text := data.removeprefix(codecs.BOM_UTF8).lstrip()).startswith(b"STARTFONT"):
        if b"ENDFONT" not in text:
            raise InputError("font_broken", path=path)
        return text + b"\n"
    if not data.startswith(_OUTLINE_MAGIC + _BITMAP_MAGIC):
        raise InputError("font_unknown_format", path=path)
    return data


def _bitmap_face(data: bytes, path: Path) -> _Face | None:
    """Open a bitmap font at its own size. Return None for a sound outline font."""
    if data.startswith(_OUTLINE_MAGIC) and all(_opens(data, size) for size in (1, 12)):
        return None
    # Pillow cannot ask for the size, but refuses every wrong one.
    stated = re.search(rb"PIXEL_SIZE +(\d{1,2})\s", data[:10_000])
    sizes = [int(stated[1])] if stated else []
    for size in (*sizes, *range(1, MAX_BITMAP_SIZE + 1)):
        try:
            _Face(data, max(size, 1))
        except OSError as error:
            if "size" not in str(error):
                raise
            continue
        # The second is what FreeType calls a BDF file that names no character set.
        for encoding in ("unic", "ADOB"):
            if _opens(data, size, encoding):
                return _Face(data, size, encoding, _listed_codes(data))
        raise InputError("font_not_unicode", path=path)
    raise InputError("font_too_tall", path=path, limit=MAX_BITMAP_SIZE)


def _listed_codes(data: bytes) -> set[int] | None:
    """Return a BDF or PCF font's characters, one of which stands in for the missing."""
    if data.startswith(b"STARTFONT"):
        return set(map(int, re.findall(rb"\sENCODING[ \t]+(\d{1,7})\s", data)))
    if not data.startswith(b"\1fcp"):
        return None
    count = int.from_bytes(data[4:8], "little")
    tables = np.frombuffer(data, "<i4", 4 * count, 8).reshape(count, 4).tolist()
    _, layout, _, offset = next(table for table in tables if table[0] == _PCF_ENCODINGS)
    word = ">u2" if layout & _PCF_BIG_ENDIAN else "<u2"
    left, right, top, bottom = np.frombuffer(data, word, 4, offset + 4).tolist()
    codes = np.arange(top, bottom + 1)[:, None] * 256 + np.arange(left, right + 1)
    glyphs = np.frombuffer(data, word, codes.size, offset + 14)
    return set(codes.ravel()[glyphs != 0xFFFF].tolist())


def _opens(data: bytes, size: int, encoding: str = "") -> bool:
    try:
        _Face(data, size, encoding)
    except OSError:
        return False
    return True
