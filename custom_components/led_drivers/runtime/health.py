"""Tells the user, once, when a device goes and when it is back."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN, LOGGER
from ..errors import async_raise_issue, translated
from ..lib.errors import HostSetupError, LedDriversError


class Health:
    """Whether the last frame reached the chip."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self.error: LedDriversError | None = None
        self.available = False
        self._was_available = False
        # An earlier set-up of the entry may have left a repair issue.
        self._has_issue = True

    @callback
    def report(
        self, error: LedDriversError | None, warning: HostSetupError | None
    ) -> bool:
        """Record a frame's outcome, and return whether availability changed."""
        self.error = error or warning
        if isinstance(self.error, HostSetupError):
            self._raise_issue(self.error)
        elif self._has_issue:
            async_clear_issue(self._hass, self._entry)
        self._has_issue = isinstance(self.error, HostSetupError)
        if self.available == (error is None):
            return False
        self.available = error is None
        # Home Assistant itself reports a device that is missing at set-up.
        if error:
            LOGGER.warning(
                "%s is unavailable: %s", self._entry.title, translated(error)
            )
        elif self._was_available:
            LOGGER.info("%s is available again", self._entry.title)
        self._was_available = True
        return True

    def _raise_issue(self, error: HostSetupError) -> None:
        async_raise_issue(
            self._hass,
            self._entry.entry_id,
            error.key,
            {**error.placeholders, "name": self._entry.title},
        )


@callback
def async_clear_issue(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Withdraw an entry's repair issue."""
    ir.async_delete_issue(hass, DOMAIN, entry.entry_id)
