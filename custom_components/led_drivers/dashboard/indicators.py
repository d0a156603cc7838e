"""Tells the card whose each LED is, and lights those that a user has chosen there."""

from typing import Any, Final, override

import numpy as np
import voluptuous as vol

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.const import Platform
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers.typing import VolDictType

from ..const import MAIN
from ..entry import indicators_of
from ..indicators.board import Board
from ..lib.errors import InputError
from ..lib.render.leds import LedNames, read_leds
from ..runtime.control import LightControl
from .subscription import Message, Subscription

_LEDS: Final = "leds"
SEEK_FIELDS: Final[VolDictType] = {vol.Required(_LEDS): str}


class IndicatorSubscription(Subscription):
    """Sends a device's indicators at first, and again when any has been changed."""

    _revision: object = None

    @override
    @callback
    def update(self) -> None:
        if (light := self.light) is None:
            return
        board = indicators_of(light)
        revision = board.revision, self._hidden_by(light, board)
        if revision != self._revision:
            self._revision = revision
            self._send(self._describe(light, board))

    def _describe(self, light: LightControl, board: Board) -> Message:
        if light.id != MAIN:
            return {
                "indicators": [],
                "names": None,
                "hidden_by": None,
                "editable": False,
            }
        layout, names = light.device.target.layout, LedNames(light.device.full_layout)
        drawn: list[Any] | None = None
        if layout.segs or layout.digits:
            outputs = layout.outputs.reshape(-1, layout.geometry.channels)
            drawn = names.of(outputs) + names.of(np.reshape(layout.loose, (-1, 1)))
        may_read = self._user.permissions.check_entity
        return {
            "indicators": [
                {
                    "data": indicator.as_action_data(),
                    "leds": None if outputs is None else names.of(outputs),
                }
                for indicator, outputs in board.placed()
                if not indicator.source or may_read(indicator.source, POLICY_READ)
            ],
            "names": drawn,
            "hidden_by": self._hidden_by(light, board),
            "editable": self._user.is_admin,
        }

    def _hidden_by(self, light: LightControl, board: Board) -> str | None:
        if board.saved.enabled:
            return None
        return light.entity_id(Platform.SWITCH, "indicators")


class SeekSubscription(Subscription):
    """Has some LEDs blink for as long as it lasts, and sends their names."""

    _board: Board | None = None
    _end: CALLBACK_TYPE | None = None

    @override
    @callback
    def update(self) -> None:
        light = self.light
        if light is None or (board := indicators_of(light)) is self._board:
            return
        # After a reload, the device has a new board.
        self._board, self._end = board, None
        try:
            leds = read_leds(self._request[_LEDS])
            outputs = light.device.outputs_of(leds)
        except InputError as error:
            placeholders = {"light": self._entity.entity_id, **error.placeholders}
            self._send({_LEDS: [], "error": error.key, "placeholders": placeholders})
        else:
            self._end = board.seek(outputs)
            self._send({_LEDS: LedNames(light.device.full_layout).of(outputs)})

    @override
    @callback
    def close(self) -> None:
        super().close()
        if self._end:
            self._end()
