"""Decodes large pictures and SVGs in a process of their own, one at a time.

Only a process that ends gives all of its memory back. If the host runs out, or an SVG
never finishes, that process is the one to go.
"""

from contextlib import suppress
from dataclasses import asdict
from io import BytesIO
import json
import os
from pathlib import Path
import resource
import signal
import subprocess
import sys
from threading import Lock
from typing import Any, BinaryIO

from ..base.geometry import Geometry
from ..errors import InputError
from ..parse.inputs import MEGABYTE
from .animation import Decoded, DecodedLine
from .decode import DecodeRequest, decode_all, explaining_errors, memory_needed
from .memory import spare_bytes
from .packing import pack, unpack
from .svg import is_svg

_IN_PROCESS_BYTES = 32 * MEGABYTE
# For the new process itself, and for Home Assistant to go on.
_RESERVE = 150 * MEGABYTE
MAX_SVG_MEMORY = 400 * MEGABYTE
MAX_SVG_SECONDS = 15
_SECONDS = 300
# The bound on memory counts what is merely reserved. Each of OpenBLAS's threads
# reserves some, and mimalloc, which Home Assistant's image chooses, a gigabyte.
_FRUGAL = {"OPENBLAS_NUM_THREADS": "1", "PYTHONMALLOC": "default"}
# Loads the library alone, as its parent package would import Home Assistant.
_START = """
import importlib.util, sys
spec = importlib.util.spec_from_file_location("lib", sys.argv[1])
sys.modules["lib"] = importlib.util.module_from_spec(spec)
importlib.import_module("lib.pictures.decoder_process").serve(sys.argv[2])
"""
_one_at_a_time = Lock()


def decode_within_means(file: BinaryIO, order: DecodeRequest) -> list[Decoded]:
    """Decode a picture, or refuse one that the host has no room for. Blocks."""
    with explaining_errors(file):
        is_vector = is_svg(file)
    needed = 0 if is_vector else memory_needed(file)
    if not is_vector and needed <= _IN_PROCESS_BYTES:
        return decode_all(file, order)
    with _one_at_a_time:
        if needed + _RESERVE > (spare := spare_bytes()):
            raise InputError(
                "picture_no_room",
                needed=(needed + _RESERVE) // MEGABYTE,
                spare=max(0, int(spare) // MEGABYTE),
            )
        answer = _ask(file, order, is_vector=is_vector)
    if "error" in answer:
        raise InputError(answer["error"], **answer["placeholders"])
    return [
        (DecodedLine if is_line else Decoded)(
            unpack(packed, tuple(shape)), tuple(delays), is_shape
        )
        for packed, shape, delays, is_shape, is_line in answer["decoded"]
    ]


def serve(request: str) -> None:
    """Decode the picture on standard input, in the process that `_ask` started."""
    geometries, *rest, is_vector = json.loads(request)
    order = DecodeRequest(tuple(Geometry(**each) for each in geometries), *rest)
    with suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text("1000", "ascii")
    if is_vector:
        resource.setrlimit(resource.RLIMIT_DATA, (MAX_SVG_MEMORY, MAX_SVG_MEMORY))
    file = (
        sys.stdin.buffer if sys.stdin.seekable() else BytesIO(sys.stdin.buffer.read())
    )
    answer: dict[str, Any]
    try:
        answer = {
            "decoded": [
                (
                    pack(each.frames),
                    each.frames.shape,
                    *each[1:],
                    isinstance(each, DecodedLine),
                )
                for each in decode_all(file, order)
            ]
        }
    except InputError as error:
        answer = {"error": error.key, "placeholders": error.placeholders}
    json.dump(answer, sys.stdout)


def _ask(file: BinaryIO, order: DecodeRequest, *, is_vector: bool) -> Any:
    request = json.dumps([[*map(asdict, order.geometries)], *order[1:], is_vector])
    library = Path(__file__).parents[1] / "__init__.py"
    data = file.getvalue() if isinstance(file, BytesIO) else None
    try:
        done = subprocess.run(  # noqa: S603 - our own code
            [sys.executable, "-P", "-c", _START, library, request],
            input=data,
            stdin=file if data is None else None,
            capture_output=True,
            check=False,
            timeout=MAX_SVG_SECONDS if is_vector else _SECONDS,
            # Home Assistant may have installed the decoders in a folder of its own.
            env=os.environ | _FRUGAL | {"PYTHONPATH": os.pathsep.join(sys.path)},
        )
    except subprocess.TimeoutExpired:
        raise InputError("picture_too_complex") from None
    if done.returncode == 0:
        return json.loads(done.stdout)
    if done.returncode == -signal.SIGKILL:
        raise InputError("picture_out_of_memory")
    cause = RuntimeError(done.stderr.decode(errors="replace")[-2000:])
    if b"ImportError" in done.stderr or b"ModuleNotFoundError" in done.stderr:
        raise cause
    raise InputError(
        "picture_too_complex" if is_vector else "picture_broken"
    ) from cause
