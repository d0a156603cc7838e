"""The rules of hassfest and HACS for the manifest, and ours for imports."""

import ast
from importlib.metadata import version
from importlib.util import resolve_name
import json
from pathlib import Path
import tomllib

from awesomeversion import AwesomeVersion, AwesomeVersionStrategy
from packaging.requirements import Requirement
from PIL import Image
import pytest

from homeassistant import components
from homeassistant.const import Platform
from homeassistant.util.yaml import load_yaml

from .rig import INTEGRATION, ROOT

MANIFEST = json.loads((INTEGRATION / "manifest.json").read_text())
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
LIB = "custom_components.led_drivers.lib"


def imports(folder):
    """Return the full names that the modules in a folder import."""
    names = set()
    for file in folder.rglob("*.py"):
        package = ".".join(file.parent.relative_to(ROOT).parts)
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                names.update(f"{module}.{alias.name}" for alias in node.names)
    assert names
    return names


def below(prefix, names):
    return {
        name.removeprefix(prefix).split(".")[0]
        for name in names
        if name.startswith(prefix)
    }


def test_manifest():
    domain, name, *rest = MANIFEST
    assert (domain, name, rest) == ("domain", "name", sorted(rest))
    assert MANIFEST["domain"] == INTEGRATION.name
    assert {"codeowners", "config_flow", "integration_type", "iot_class"} <= {*rest}
    assert all(owner.startswith("@") for owner in MANIFEST["codeowners"])
    assert MANIFEST["documentation"].startswith("https://")
    assert MANIFEST["issue_tracker"].startswith("https://")
    assert AwesomeVersion(MANIFEST["version"]).strategy is AwesomeVersionStrategy.SEMVER
    assert MANIFEST["version"] == PROJECT["version"]


def test_requirements_are_ranges_that_the_tested_versions_meet():
    assert MANIFEST["requirements"] == PROJECT["dependencies"]
    for requirement in map(Requirement, MANIFEST["requirements"]):
        assert {part.operator for part in requirement.specifier} == {">="}
        assert version(requirement.name) in requirement.specifier


def test_integrations_that_we_import_are_declared():
    needed, after = set(MANIFEST["dependencies"]), set(MANIFEST["after_dependencies"])
    used = below("homeassistant.components.", imports(INTEGRATION))
    assert not needed & after
    assert used - {*Platform, "diagnostics"} == needed | after


def test_hacs():
    hacs = json.loads((ROOT / "hacs.json").read_text())
    assert hacs == {"name": MANIFEST["name"], "homeassistant": version("homeassistant")}
    assert [*ROOT.glob("custom_components/*/manifest.json")] == [
        INTEGRATION / "manifest.json"
    ]
    for name, size in ("icon.png", 256), ("icon@2x.png", 512):
        with Image.open(INTEGRATION / "brand" / name) as icon:
            assert (icon.format, icon.size) == ("PNG", (size, size))


def test_quality_scale_answers_every_rule():
    ours = load_yaml(INTEGRATION / "quality_scale.yaml")["rules"]
    known = load_yaml(Path(components.__file__).parent / "wled/quality_scale.yaml")
    assert ours.keys() == known["rules"].keys()
    for answer in ours.values():
        assert answer == "done" or answer.keys() == {"status", "comment"}


@pytest.mark.parametrize(
    ("part", "allowed"),
    [
        ("bus", {"errors"}),
        ("chips", {"bus", "errors"}),
        ("sim", {"bus", "errors"}),
        ("render", {"errors"}),
    ],
)
def test_imports_run_one_way(part, allowed):
    assert below(f"{LIB}.", imports(INTEGRATION / "lib" / part)) <= {part, *allowed}


def test_the_library_knows_no_home_assistant():
    names = imports(INTEGRATION / "lib")
    assert not below("homeassistant", names)
    assert below("custom_components.led_drivers.", names) == {"lib"}
