"""The manual's example of a new kind works, with no more changes than it names."""

import json
import re
import shutil
import subprocess
import sys

from tests.rig import INTEGRATION, ROOT

NAMED = {"name": "Dice", "description": "A die."}


def add_to(file, part, **more):
    tree = json.loads(file.read_text())
    tree[part] |= more
    file.write_text(json.dumps(tree))


def test_the_manuals_example(tmp_path):
    for name in "custom_components", "scripts", "tests":
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    copy = tmp_path / INTEGRATION.relative_to(ROOT)
    steps = (ROOT / "docs/contributing.md").read_text().split("## Add a kind")[1]

    (copy / "kinds/dice.py").write_text(re.search("(?s)python\n(.*?)```", steps)[1])
    kinds = copy / "kinds/__init__.py"
    listed = r"from .dice import DICE\n\1DICE, "
    kinds.write_text(re.sub(r"(?m)^(KINDS.* = Registry\()", listed, kinds.read_text()))
    icon = {"service": "mdi:dice-5", "sections": {"appearance": "mdi:palette"}}
    add_to(copy / "icons.json", "services", show_dice=icon)
    for file in copy.glob("translations/*.json"):
        add_to(file, "services", show_dice=NAMED)
        add_to(file.parent / "fields" / file.name, "fields", pips=NAMED)

    tests = (
        "tests/content/with_dice.py",
        "tests/test_translations.py::test_actions_match_the_code[show_dice]",
        "tests/flows/test_page.py::test_the_form_matches_its_words",
    )
    for command in ["scripts.generate"], ["pytest", *tests]:
        done = subprocess.run(
            [sys.executable, "-m", *command],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == 0, done.stdout + done.stderr
    assert "4 passed" in done.stdout
