"""Imports run down the layers and never in a circle, type-only ones included."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
import json

import pytest

from homeassistant.const import Platform

from .rig import INTEGRATION, ROOT

# These load our platforms for them, or are always there.
LOADS_US = {"diagnostics", "homeassistant", "llm"}
OURS = "custom_components.led_drivers"
BASICS = {"const", "errors", "lib"}
CONTENT = {*BASICS, "content", "entity_view", "kinds"}
RUNNING = {*CONTENT, "storage", "runtime"}
SOURCES = {"fonts", "icons", "pictures"}
LOADED = {*RUNNING, "pages", "indicators", "entry"}


def imports_of(file):
    """Return the full names that a module imports, wherever in it."""
    names = set()
    package = ".".join(file.parent.relative_to(ROOT).parts)
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            names.update(f"{module}.{alias.name}" for alias in node.names)
    return names


IMPORTS = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(
        ".__init__"
    ): imports_of(file)
    for file in INTEGRATION.rglob("*.py")
}


def used_by(part, prefix):
    """Return what a package or module imports from just below a prefix."""
    modules = [name for name in IMPORTS if f"{name}.".startswith(f"{part}.")]
    assert modules
    return {
        name.removeprefix(prefix).split(".")[0]
        for module in modules
        for name in IMPORTS[module]
        if name.startswith(prefix)
    }


def test_only_platforms_and_a_few_more_stand_at_the_top():
    top = {file.stem for file in INTEGRATION.glob("*.py")} - {*Platform}
    assert top == {
        "__init__",
        "backup",
        "config_flow",
        "const",
        "diagnostics",
        "entity",
        "entry",
        "errors",
        "llm",
    }


@pytest.mark.parametrize(
    ("part", "allowed"),
    [
        ("const", set()),
        ("lib", set()),
        ("errors", BASICS),
        ("content", BASICS),
        ("entity_view", {*BASICS, "content"}),
        ("kinds", CONTENT),
        ("storage", CONTENT),
        ("runtime", RUNNING),
        ("pages", RUNNING),
        ("indicators", RUNNING),
        ("entry", LOADED),
        ("entity", LOADED),
        ("flows", LOADED),
        ("actions", {*LOADED, "entity"}),
        ("dashboard", {*LOADED, "entity", "actions"}),
    ],
)
def test_imports_run_down_the_folders(part, allowed):
    assert used_by(f"{OURS}.{part}", f"{OURS}.") <= {part, *allowed}


@pytest.mark.parametrize(
    ("part", "allowed"),
    [
        ("bus", {"errors", "work_lock"}),
        ("chips", {"base", "bus", "errors"}),
        ("transports", {"base", "bus", "chips", "errors", "sim"}),
        ("sim", {"bus", "errors"}),
        ("base", set()),
        ("parse", {"base", "errors"}),
        ("effects", {"base"}),
        ("icons", {"base"}),
        ("fonts", {"base", "errors", "parse"}),
        ("pictures", {"base", "errors", "parse"}),
        ("content", {"base", "errors", "parse", "effects", *SOURCES}),
        ("render", {"base", "errors", "parse", "effects", "content", "released"}),
        ("realtime", {"base", "errors", "render"}),
    ],
)
def test_imports_run_one_way_in_the_library(part, allowed):
    assert used_by(f"{OURS}.lib.{part}", f"{OURS}.lib.") <= {part, *allowed}


def test_no_imports_run_in_a_circle():
    graph = {
        module: {name if name in IMPORTS else name.rpartition(".")[0] for name in names}
        for module, names in IMPORTS.items()
    }
    order = list(TopologicalSorter(graph).static_order())
    assert order.index(f"{OURS}.runtime.device") < order.index(
        f"{OURS}.runtime.control"
    )


def test_the_library_knows_no_home_assistant():
    assert not used_by(f"{OURS}.lib", "homeassistant")


def test_integrations_that_we_import_are_declared():
    manifest = json.loads((INTEGRATION / "manifest.json").read_text())
    needed, after = set(manifest["dependencies"]), set(manifest["after_dependencies"])
    used = used_by(OURS, "homeassistant.components.")
    assert not needed & after
    # The form imports usb late, by name.
    assert {*used, "usb"} - {*Platform, *LOADS_US} == needed | after
