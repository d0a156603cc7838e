"""A bus of another computer, which runs `rgpiod`."""

from collections.abc import Mapping
from typing import Any, Final, override

from homeassistant.const import CONF_DEVICE
from homeassistant.helpers import selector

from ...lib.bus.rgpiod.client import PORT
from ...lib.bus.rgpiod.node import SCHEME, USUAL_NODES, FarNode
from ..sections import Field
from .base import Place, Question, Stored

CONF_HOST: Final = "rgpiod_host"
CONF_NODE: Final = "rgpiod_node"


class AnotherComputer(Place):
    """Asks for the host, and starts with the node on a Raspberry Pi's header."""

    key = SCHEME

    @override
    def questions(self) -> dict[str, Question]:
        text = Field(selector.TextSelector(), (self.is_chosen,))
        return {
            CONF_HOST: Question(text),
            CONF_NODE: Question(text, USUAL_NODES[self._chip.bus]),
        }

    @override
    def answers_for(self, device: str) -> dict[str, Any]:
        node = FarNode.parse(device, self._chip.bus)
        return {CONF_HOST: node.address.text(PORT), CONF_NODE: node.name}

    @override
    async def async_read(
        self, answers: Mapping[str, Any], before: Mapping[str, Any]
    ) -> Stored:
        kind = self._chip.bus
        if answers[CONF_DEVICE] == self.key:
            name = answers.get(CONF_NODE) or USUAL_NODES[kind]
            node = FarNode.at(answers.get(CONF_HOST, ""), name, kind)
        else:
            node = FarNode.parse(answers[CONF_DEVICE], kind)
        return Stored({**answers, CONF_DEVICE: node.device}, {})
