"""The one place where the library's errors become translated ones."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN
from .lib.errors import InputError, LedDriversError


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
