"""What the card's subscriptions share."""

from abc import ABC, abstractmethod
from functools import partial
from typing import Any

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.signal_type import SignalTypeFormat

from ..runtime.control import LightControl
from ..runtime.device import SIGNAL_VIEW
from .access import async_running_light

type Message = dict[str, Any]


class Subscription(ABC):
    """One watcher of one light. It outlasts reloads of the entry."""

    def __init__(
        self,
        hass: HomeAssistant,
        connection: ActiveConnection,
        message: Message,
        entity: er.RegistryEntry,
    ) -> None:
        self._hass = hass
        self._user = connection.user
        self._entity = entity
        self._request = message
        self._context = connection.context(message)
        self._send = partial(connection.send_event, message["id"])
        # Each of these is called when the subscription is closed.
        self._on_close = [
            async_dispatcher_connect(
                hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed
            )
        ]
        self._listen(SIGNAL_VIEW, self.update)
        self._start()

    def _start(self) -> None:  # noqa: B027 - not every subscription needs it
        """Set up whatever else it needs."""

    def _listen(self, signal: SignalTypeFormat[()], listener: CALLBACK_TYPE) -> None:
        """Hear one of the entry's signals until the subscription is closed."""
        own = signal.format(self._entity.config_entry_id)
        self._on_close.append(async_dispatcher_connect(self._hass, own, listener))

    @property
    def light(self) -> LightControl | None:
        """The light if it is running, and the user may still read it."""
        if self._user.permissions.check_entity(self._entity.entity_id, POLICY_READ):
            return async_running_light(self._hass, self._entity)
        return None

    @abstractmethod
    @callback
    def update(self) -> None:
        """Send whatever is new."""

    @callback
    def close(self) -> None:
        """Send no more."""
        for end in self._on_close:
            end()

    @callback
    def _entry_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.entry_id == self._entity.config_entry_id:
            self.update()
