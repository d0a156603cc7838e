"""A chip's model in place of the chip."""

from collections.abc import Callable, Mapping
import math
from typing import override

from ..bus import LineBus, PacketBus, RegisterBus, StreamBus
from ..bus.raspberry_pi import Board, find_board
from ..chips.base import Driver
from ..sim import C7600Model, C8620Model, Model, Wb9900mModel
from ..sim.buses import (
    SIMULATOR,
    SimulatedI2c,
    SimulatedLines,
    SimulatedPackets,
    SimulatedSpi,
)
from .base import Connection, Transport

_MODELS: Mapping[str, Callable[[Connection], Model]] = {
    "wb9900m": lambda _: Wb9900mModel(),
    "c8620": lambda _: C8620Model(),
    "c7600": lambda strip: C7600Model(strip.pixel_count, strip.pixel_type),
}


class Simulator(Transport):
    """Drives `model`, or else a new one that has just been powered on."""

    model: Model

    def __init__(self, connection: Connection, model: Model | None = None) -> None:
        super().__init__(connection)
        self.model = model or _MODELS[connection.chip](connection)

    @override
    def registers(self, address: int) -> RegisterBus:
        return SimulatedI2c(self._model_as(Wb9900mModel))

    @override
    def two_wire(self) -> LineBus | PacketBus:
        bus = SimulatedLines if self.model.is_strict else SimulatedPackets
        return bus(self._model_as(C8620Model))

    @override
    def spi(self, hertz: int, length: int, rest: float) -> StreamBus:
        return SimulatedSpi(self._model_as(C7600Model), hertz)

    @override
    def chain(self) -> Driver:
        return self._chain_on_spi(may_pause=False, longest=math.inf)

    @override
    def bus_name(self) -> str:
        return SIMULATOR

    @override
    def board(self) -> Board | None:
        return find_board()

    def _model_as[M: Model](self, kind: type[M]) -> M:
        if not isinstance(self.model, kind):
            message = f"expected a {kind.__name__}, not a {type(self.model).__name__}"
            raise TypeError(message)
        return self.model
