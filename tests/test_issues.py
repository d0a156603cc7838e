"""What users named stays text in repair issues."""

import json
import re

import pytest

from custom_components.led_drivers.errors import TITLE_PLACEHOLDERS, async_raise_issue
from homeassistant.helpers import issue_registry as ir

from .rig import INTEGRATION


@pytest.mark.parametrize("language", ["en", "zh-Hans"])
def test_titles_and_descriptions_share_no_placeholder(language):
    """A title is plain text and a description is Markdown, so no value suits both."""
    words = json.loads((INTEGRATION / "translations" / f"{language}.json").read_text())
    for key, issue in words["issues"].items():
        in_title, in_description = (
            set(re.findall(r"\{(\w+)\}", issue.get(part, "")))
            for part in ("title", "description")
        )
        assert in_title <= TITLE_PLACEHOLDERS, key
        assert not in_description & TITLE_PLACEHOLDERS, key


async def test_a_name_is_escaped_only_for_the_description(hass):
    name = "[Hall](/x)"
    async_raise_issue(hass, "id", "segment_outside", {"name": name, "segment": name})
    (issue,) = ir.async_get(hass).issues.values()
    assert issue.translation_placeholders == {
        "name": "[Hall](/x)",
        "segment": r"\[Hall\]\(\/x\)",
    }
