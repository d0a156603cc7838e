"""The one place where problems become translated errors and repair issues."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
import re
from typing import Final

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .lib.errors import InputError, LedDriversError

# An issue's title is shown as plain text, and its description as Markdown. So titles
# use these placeholders, which stay as they are, and descriptions use all others.
TITLE_PLACEHOLDERS: Final = frozenset({"name", "page"})


def literal(text: str) -> str:
    """Keep a text from being read as Markdown, as forms' and issues' messages are."""
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", re.sub(r"\s+", " ", text))


def translated(
    error: LedDriversError, kind: type[HomeAssistantError] | None = None
) -> HomeAssistantError:
    """Return the error as Home Assistant shows it."""
    if kind is None:
        is_input = isinstance(error, InputError)
        kind = ServiceValidationError if is_input else HomeAssistantError
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=error.placeholders,
    )


@contextmanager
def translating_errors() -> Iterator[None]:
    """Translate whatever the library raises."""
    try:
        yield
    except LedDriversError as error:
        raise translated(error) from error


@callback
def async_raise_issue(
    hass: HomeAssistant,
    issue_id: str,
    key: str,
    placeholders: Mapping[str, str],
    *,
    is_warning: bool = False,
) -> None:
    """Raise a repair issue, whose text says what to do."""
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING if is_warning else ir.IssueSeverity.ERROR,
        translation_key=key,
        translation_placeholders={
            name: text if name in TITLE_PLACEHOLDERS else literal(text)
            for name, text in placeholders.items()
        },
    )
