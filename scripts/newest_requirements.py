"""Print the demo's requirements, in the versions that the installed Core asks for.

Core's own requirements are not installed yet, so nothing of it is imported.
"""

from importlib.metadata import distribution
import json
from pathlib import Path
import re
import tomllib

ROOT = Path(__file__).resolve().parents[1]


def name_of(requirement: str) -> str:
    """Return the name of a requirement's package, in its normal spelling."""
    return re.sub(r"[-_.]+", "-", re.split(r"[^\w.-]", requirement)[0]).lower()


def main() -> None:
    """Print one requirement on each line."""
    core = distribution("homeassistant")
    folder = Path(str(core.locate_file("homeassistant")))
    pins = [
        requirement
        for manifest in folder.glob("components/*/manifest.json")
        for requirement in json.loads(manifest.read_text()).get("requirements", [])
    ]
    pins += (folder / "package_constraints.txt").read_text().splitlines()
    pins.append(f"homeassistant=={core.version}")
    by_name = {name_of(pin): pin for pin in pins}
    groups = tomllib.loads((ROOT / "pyproject.toml").read_text())["dependency-groups"]
    for requirement in groups["demo"]:
        print(by_name.get(name_of(requirement), requirement))


if __name__ == "__main__":
    main()
