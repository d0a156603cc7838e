"""The repair issues about a group of files: one for saving, and one for damage."""

from collections.abc import Collection
from typing import Final

from homeassistant.core import DOMAIN as CORE_DOMAIN, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..errors import async_raise_issue
from .file_group import COPY_MARK

_MOST_COPIES_NAMED: Final = 5


@callback
def async_report_saving(
    hass: HomeAssistant, prefix: str, title: str, failure: Exception | None
) -> None:
    """Say why the files cannot be saved, or withdraw that if there is no failure."""
    issue_id = f"{prefix}.unsaved"
    if failure is None:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    cause = failure.__cause__ or failure
    reason = getattr(cause, "strerror", None) or str(cause)
    async_raise_issue(hass, issue_id, "cannot_save", {"name": title, "reason": reason})


@callback
def async_report_damage(
    hass: HomeAssistant, prefix: str, title: str, keys: Collection[str]
) -> bool:
    """Have one issue name the copies among some files, and tell whether it has any."""
    copies = sorted((key for key in keys if COPY_MARK in key), key=_time_of)
    # New damage gets a new id, so it is seen even if the user ignored the last issue.
    issue_id = f"{prefix}{COPY_MARK}{_time_of(copies[-1])}" if copies else None
    for (domain, other_id), issue in [*ir.async_get(hass).issues.items()]:
        if domain == DOMAIN and other_id.startswith(prefix):
            is_outdated = COPY_MARK in other_id and other_id != issue_id
        else:
            is_outdated = _names_deleted_copy(issue, prefix, keys)
        if is_outdated:
            ir.async_delete_issue(hass, domain, other_id)
    if issue_id:
        named = ", ".join(copies[-_MOST_COPIES_NAMED:])
        async_raise_issue(
            hass,
            issue_id,
            "saved_file_unreadable",
            {"name": title, "copies": named},
            is_warning=True,
        )
    return bool(copies)


def _time_of(copy: str) -> str:
    return copy.partition(COPY_MARK)[2]


def _names_deleted_copy(
    issue: ir.IssueEntry, prefix: str, keys: Collection[str]
) -> bool:
    """Tell whether Home Assistant's issue about one of our files has lost its copy.

    Earlier releases read with `Store`, which set a broken file aside and said so.
    """
    path = (issue.translation_placeholders or {}).get("corrupt_path", "")
    return (
        issue.domain == CORE_DOMAIN
        and issue.issue_id.startswith(f"storage_corruption_{prefix}")
        and not path.endswith(tuple(keys))
    )
