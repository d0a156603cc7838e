"""The one place where problems become translated errors and repair issues."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
import re
from typing import Final

from homeassistant.core import HomeAssistant, async_get_hass, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.translation import async_get_cached_translations

from .const import DOMAIN
from .lib.content.screens.parts import COLUMNS, LAYERS, ROWS, PartError
from .lib.errors import InputError, LedDriversError

# An issue's title is shown as plain text, and its description as Markdown. So titles
# use these placeholders, which stay as they are, and descriptions use all others.
TITLE_PLACEHOLDERS: Final = frozenset({"name", "page"})
_STEPS: Final = {ROWS: "way_row", COLUMNS: "way_column", LAYERS: "way_layer"}


def literal(text: str) -> str:
    """Keep a text from being read as Markdown, as forms' and issues' messages are."""
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", re.sub(r"\s+", " ", text))


def with_the_way(error: LedDriversError) -> LedDriversError:
    """Begin an error in a part of a screen with the way to that part.

    One message cannot hold another, so the inner ones are in the house's language.
    """
    if not isinstance(error, PartError):
        return error
    hass = async_get_hass()
    texts: dict[str, str] = {}
    for language in "en", hass.config.language:
        texts |= async_get_cached_translations(hass, language, "exceptions", DOMAIN)

    def say(key: str, /, **placeholders: object) -> str:
        text = texts.get(f"component.{DOMAIN}.exceptions.{key}.message", key)
        return text.format_map(defaultdict(str, placeholders))

    way, *steps = (say(_STEPS[split], number=index + 1) for split, index in error.path)
    for step in steps:
        way = say("way_and_step", way=way, step=step)
    return InputError(
        "in_part",
        way=way,
        error=say(error.key, **error.placeholders),
        # For an editor, which marks the part: "rows.1.columns.0".
        path=".".join(f"{split}.{index}" for split, index in error.path),
    )


def translated(
    error: LedDriversError, kind: type[HomeAssistantError] | None = None
) -> HomeAssistantError:
    """Return the error as Home Assistant shows it."""
    if kind is None:
        is_input = isinstance(error, InputError)
        kind = ServiceValidationError if is_input else HomeAssistantError
    error = with_the_way(error)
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
