"""A chip that is opened when needed, and again after a fault."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

import numpy as np

from .chips import CHIPS
from .chips.base import Driver, Frame, Settings
from .errors import HostSetupError, LedDriversError
from .sim import Model
from .transports import transport_of
from .transports.base import CHECK_INTERVAL, Connection, Transport


class Link:
    """Its methods block, and are for one thread at a time."""

    # Whether a simulator checks the waveform, as a test of a driver wants.
    has_strict_model = False

    def __init__(self) -> None:
        self.transport: Transport | None = None
        self._driver: Driver | None = None
        self._on_bus = False
        # The last frame that was tried, and the settings of the last that arrived.
        self._tried: tuple[Frame, Settings] | None = None
        self._settings: Settings | None = None
        # Set when a change of settings has failed part of the way.
        self._unsettled = False

    @property
    def model(self) -> Model | None:
        """The simulated chip, if that is what is connected."""
        return self.transport.model if self.transport else None

    @property
    def check_interval(self) -> float:
        """The seconds after which a still picture has to be sent again."""
        return self.transport.check_interval if self.transport else CHECK_INTERVAL

    @property
    def progress(self) -> int | None:
        """A number that stands still in a hung bus call; None when none can hang."""
        driver = self._driver
        if not self._on_bus:
            return None
        return driver.calls if driver else -1

    @property
    def warning(self) -> HostSetupError | None:
        """A fault of the host's that garbles frames. Any thread may ask."""
        driver = self._driver
        return driver.warning if driver else None

    def connect(self, connection: Connection) -> None:
        """Take the hardware to use from now on, darkening any that is given up."""
        if self.transport and connection == self.transport.connection:
            return
        self.darken()
        self.transport = transport_of(connection)
        if self.model:
            self.model.is_strict = self.has_strict_model

    def show(
        self,
        frame: Frame,
        settings: Settings,
        *,
        verify: bool = False,
        is_moving: bool = False,
    ) -> None:
        """Show a frame. After an error, the next call opens the device afresh."""
        if (transport := self.transport) is None:
            raise RuntimeError("connect() comes before show()")  # noqa: TRY003
        # As `_bus` does, which would cost a tenth of a frame.
        self._on_bus = transport.can_hang
        self._tried = frame, settings
        transport.expect_more(is_moving=is_moving)
        try:
            if self._driver is None:
                self._driver = transport.open()
                # A new driver cannot order its writes so that no mix of the old and
                # the new passes a current limit, so something safe is shown first.
                if self._settings is None:
                    if safe := CHIPS[transport.connection.chip].safe_settings:
                        self._driver.show(frame, {**settings, **safe})
                elif self._unsettled or settings != self._settings:
                    self._driver.show(np.zeros_like(frame), settings)
            self._driver.show(frame, settings, verify=verify)
        except LedDriversError:
            self._unsettled |= self._settings not in (None, settings)
            self.close()
            raise
        finally:
            self._on_bus = False
        self._settings, self._unsettled = settings, False

    def probe(self, connection: Connection) -> None:
        """Check that hardware can be opened.

        The device in use is closed first, since it may hold the same lines.
        """
        self.close()
        transport = transport_of(connection)
        with self._bus(transport):
            transport.open().close()

    def darken(self) -> None:
        """Turn the LEDs off if they can be reached, and close the device."""
        # Even if no frame has arrived, the LEDs may be lit from before a restart.
        if self._tried:
            frame, settings = self._tried
            with suppress(LedDriversError):
                self.show(np.zeros_like(frame), settings)
        self._tried = self._settings = None
        self.close()

    def close(self) -> None:
        """Close the device and leave the LEDs as they are."""
        if self._driver and self.transport:
            with self._bus(self.transport):
                self._driver.close()
            self._driver = None

    @contextmanager
    def _bus(self, transport: Transport) -> Iterator[None]:
        before, self._on_bus = self._on_bus, transport.can_hang
        try:
            yield
        finally:
            self._on_bus = before
