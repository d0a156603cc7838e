"""Where numpy takes a frame's memory from, under each of Python's allocators."""

import json
import os
import subprocess
import sys

import pytest

from ..rig import INTEGRATION

# The module is run by its path, since importing the integration takes seconds.
SCRIPT = """
from concurrent.futures import ThreadPoolExecutor
import json, runpy, sys
import numpy as np
from numpy._core.multiarray import get_handler_name

def setting():
    return [get_handler_name(np.ones(9)), np.getbufsize()]

seen = {"before": setting()}
reusing_array_memory = runpy.run_path(sys.argv[1])["reusing_array_memory"]
seen["imported"] = setting()
with ThreadPoolExecutor(1) as other:
    with reusing_array_memory():
        seen["inside"] = setting()
        seen["other thread"] = other.submit(setting).result()
        dropped = [np.ones(size) for size in (0, 1, 1000, 1_000_000)]
        kept = np.zeros(1000)
        seen["aligned"] = all(array.ctypes.data % 8 == 0 for array in dropped)
    other.submit(dropped.clear).result()
seen["after"] = setting()
kept += 1
kept.resize(500_000, refcheck=False)
seen["sum"] = kept.sum()
print(json.dumps(seen))
"""


@pytest.mark.parametrize(
    ("variables", "handler"),
    [
        ({"PYTHONMALLOC": "mimalloc"}, "led_drivers"),
        ({"PYTHONMALLOC": "pymalloc"}, "default_allocator"),
        ({"PYTHONMALLOC": "mimalloc", "PYTHONTRACEMALLOC": "1"}, "default_allocator"),
    ],
    ids=["mimalloc", "pymalloc", "tracemalloc"],
)
def test_only_our_own_arrays_come_from_mimalloc(variables, handler):
    command = [sys.executable, "-c", SCRIPT, INTEGRATION / "lib/array_memory.py"]
    seen = json.loads(subprocess.check_output(command, env=os.environ | variables))
    usual = ["default_allocator", 8192]
    assert seen == {
        "before": usual,
        "imported": usual,
        "inside": [handler, 128],
        "other thread": usual,
        "aligned": True,
        "after": usual,
        "sum": 1000,
    }
