"""Brings what was saved before version 3 into the present form.

Until then a light, a page and a notification each had fields of their own for each
kind of content. Damage is passed on, for the present form's checks to find.
"""

from typing import Any, Final

import voluptuous as vol

from ..lib.render.state import EFFECT_DRAWING, EFFECT_ENTITY, EFFECT_IMAGE, EFFECT_TEXT

# The pages of `set_page` had no rank, and came after those of the form.
_AFTER_THE_FORMS_PAGES: Final = 1_000_000
_PAGE: Final = vol.Schema(
    {"icon": vol.Maybe(str), "effect": vol.Maybe(str), "settings": dict},
    required=True,
    extra=vol.ALLOW_EXTRA,
)


def present_light(light: dict[str, Any]) -> dict[str, Any]:
    """Return a light with its content under effect keys."""
    if "contents" in light:
        return light
    contents = {
        EFFECT_TEXT: {"kind": "text", "text": "", **light},
        EFFECT_IMAGE: light.get("picture"),
        EFFECT_DRAWING: light.get("drawing"),
        EFFECT_ENTITY: _of_kind("entity", light.get("binding")),
    }
    kept = {key: content for key, content in contents.items() if content is not None}
    return light | {"contents": kept}


def present_notification(item: Any) -> Any:
    """Return a notification whose content has its kind and its colour."""
    if not isinstance(item, dict) or "rgb" not in item:
        return item
    content = vol.Schema(dict)(item.get("content"))
    if "text" in content:
        content = _of_kind("message", content)
    elif "progress" in content:
        content = {"kind": "progress", "fraction": content["progress"]}
    else:
        content = vol.Schema(dict)(content.get("drawing"))
    return item | {"content": content | {"settings": {"rgb": item["rgb"]}}}


def present_page(item: Any, index: int) -> Any:
    """Return a page with a rank and one content."""
    if not isinstance(item, dict) or "rank" in item:
        return item
    page = _PAGE(item)
    text = {"text": ""} | {key: value for key, value in page.items() if value}
    if page.get("binding") is not None:
        picture = {key: page[key] for key in page.keys() & {"fit", "enhance"}}
        content = _of_kind("entity", page["binding"], lettering=text, **picture)
    elif page["effect"]:
        content = {"kind": "effect", "key": page["effect"]}
    else:
        content = page.get("picture") or page.get("drawing") or _of_kind("text", text)
    return page | {
        "rank": _AFTER_THE_FORMS_PAGES + index,
        "content": vol.Schema(dict)(content) | {"settings": page["settings"]},
    }


def _of_kind(kind: str, data: Any, **more: Any) -> Any:
    return {**data, **more, "kind": kind} if isinstance(data, dict) else data
