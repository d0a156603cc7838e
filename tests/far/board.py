"""A Raspberry Pi 4 with the three chips' strict models, behind the real rgpiod.

    board.wb9900m   on i2c-1
    board.c7600     30 pixels on spidev0.0
    board.c8620     on lines 17 and 27 of gpiochip0; `wire` adds another

nodes.c sends each of the daemon's system calls here, and waits for its answer.
"""

from collections import defaultdict
import errno
import selectors
import socket
import struct
from threading import Thread
from time import CLOCK_MONOTONIC, clock_gettime_ns
from types import SimpleNamespace
from uuid import uuid4

from custom_components.led_drivers.lib.sim import C7600Model, C8620Model, Wb9900mModel
from custom_components.led_drivers.lib.sim.faults import os_error

from .daemon import HOST, Daemon

NODES = {"wb9900m": "i2c-1", "c8620": "gpiochip0", "c7600": "spidev0.0"}


class Board:
    def __init__(self, folder):
        self.wb9900m, self.c7600 = Wb9900mModel(), C7600Model(30)
        self.nodes = {*NODES.values()}
        self.label, self.bufsiz, self.is_address_busy = "pinctrl-bcm2711", 4096, False
        self.busy_lines, self.line_reads = set(), 0
        self._wires = defaultdict(list)
        self.c8620 = self.wire(17, 27)
        # What a model refused, or a fault of this class.
        self._failures = []
        name = f"led-drivers-{uuid4()}"
        self._listener = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self._listener.bind(f"\0{name}")
        self._listener.listen()
        self._thread = Thread(target=self._serve)
        self.daemon = Daemon(folder, {"BOARD_SOCKET": name})

    def __enter__(self):
        self._thread.start()
        self.daemon.start()
        return self

    def __exit__(self, *_):
        self.daemon.kill()
        self._listener.shutdown(socket.SHUT_RDWR)
        self._thread.join()
        assert not self._failures

    def answers(self, chip, port=None):
        """Return what a user enters in a chip's form."""
        return {
            "device": "rgpiod",
            "rgpiod_host": f"{HOST}:{port or self.daemon.port}",
            **({"pixel_count": len(self.c7600.shown)} if chip == "c7600" else {}),
        }

    def wire(self, clock_line, data_line):
        model = C8620Model()
        self._wires[clock_line].append(model.set_clock)
        self._wires[data_line].append(model.set_data)
        return model

    def _serve(self):
        with selectors.DefaultSelector() as selector:
            selector.register(self._listener, selectors.EVENT_READ)
            while True:
                for key, _ in selector.select():
                    if key.data is None:
                        try:
                            opened, _ = self._listener.accept()
                        except OSError:
                            for each in selector.get_map().values():
                                each.fileobj.close()
                            return
                        file = SimpleNamespace(lines=())
                        selector.register(opened, selectors.EVENT_READ, file)
                    elif not self._answer(key.fileobj, key.data):
                        self._release(key.data)
                        selector.unregister(key.fileobj)
                        key.fileobj.close()

    def _answer(self, connection, file):
        """Serve one call, and tell whether the node is still open."""
        try:
            if not (message := connection.recv(70000)):
                return False
            (call,), error, answer = struct.unpack_from("I", message), 0, None
            try:
                answer = self._call(file, call, message[4:])
            except OSError as failure:
                error = failure.errno
            except Exception as failure:  # noqa: BLE001 - it fails the test later
                self._failures.append(failure)
            connection.send(struct.pack("i", error) + (answer or b""))
        except ConnectionError:
            return False
        return True

    def _call(self, file, call, data):
        match divmod(call & 0xFFFF, 256):
            case 0, 1:
                if data.decode().removeprefix("/dev/") not in self.nodes:
                    raise os_error(errno.ENOENT)
            case 0, 2:
                self._release(file)
            case 0x07, number:
                return self._i2c(number, data)
            case 0x6B, number:
                self._spi(file, number, data)
            case 0xB4, number:
                return self._gpio(file, number, data)
        return None

    def _i2c(self, number, data):
        if number == 0x03:  # I2C_SLAVE
            assert data == b"\x24"
            if self.is_address_busy:
                raise os_error(errno.EBUSY)
            return None
        is_read, register, length = data[:3]
        if is_read:
            return data[:3] + self.wb9900m.read(register, length)
        return self.wb9900m.write(bytes([register]) + data[3 : 3 + length])

    def _spi(self, file, number, data):
        if number == 4:  # The speed, which a Pi's divider rounds down.
            (asked,) = struct.unpack("I", data)
            file.hertz = 250e6 / -(-250e6 // asked)
        elif number == 1:
            assert data == b"\0"
        elif number == 0:
            if len(data) > self.bufsiz:
                raise os_error(errno.EMSGSIZE)
            if any(data):
                self.c7600.receive(data, file.hertz)

    def _gpio(self, file, number, data):
        match number:
            case 0x01:  # The chip's name, label and number of lines.
                return struct.pack("32s32sI", b"gpiochip0", self.label.encode(), 58)
            case 0x05:  # A line's description, in which the lowest flag means used.
                (line,) = struct.unpack_from("I", data, 64)
                return data[:72] + struct.pack("Q", line in self.busy_lines)
            case 0x07:  # A request for lines.
                (count,) = struct.unpack_from("I", data, 560)
                lines = struct.unpack_from(f"{count}I", data)
                if self.busy_lines.intersection(lines):
                    raise os_error(errno.EBUSY)
                file.lines = lines
                self.busy_lines.update(lines)
                self._drive(file, *struct.unpack_from("QQ", data, 328))
            case 0x0E:
                self.line_reads += 1
            case 0x0F:
                self._drive(file, *struct.unpack("QQ", data))
        return None

    def _drive(self, file, levels, mask):
        # The kernel, too, sets the lines of one call one after another.
        for place, line in enumerate(file.lines):
            if mask >> place & 1:
                for listener in self._wires[line]:
                    listener(levels >> place & 1, clock_gettime_ns(CLOCK_MONOTONIC))

    def _release(self, file):
        self.busy_lines.difference_update(file.lines)
        file.lines = ()
