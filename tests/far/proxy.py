"""A slow or failing network between Home Assistant and the daemon, on loopback."""

from contextlib import suppress
from queue import SimpleQueue
import socket
from threading import Event, Thread
import time
from time import CLOCK_MONOTONIC, clock_gettime

from .daemon import HOST


class Proxy:
    """Passes each connection on to a port, half a round trip later each way."""

    def __init__(self, target, round_trip=0):
        self._target, self._delay = target, round_trip / 2
        # When each piece of the requests came, and its bytes.
        self.requests = []
        # Set this to end the connection after so many more bytes of requests.
        self.cut_after = None
        # Clear this to hold back the replies.
        self.passes_replies = Event()
        self.passes_replies.set()
        self._listener = socket.create_server((HOST, 0))
        self.port = self._listener.getsockname()[1]
        self._sockets, self._threads = [self._listener], []

    def __enter__(self):
        self._spawn(self._accept)
        return self

    def __exit__(self, *_):
        self.passes_replies.set()
        for one in self._sockets:
            with suppress(OSError):
                one.shutdown(socket.SHUT_RDWR)
        for thread in self._threads:
            thread.join()
        for one in self._sockets:
            one.close()

    def _spawn(self, work, *arguments):
        thread = Thread(target=work, args=arguments)
        thread.start()
        self._threads.append(thread)

    def _accept(self):
        with suppress(OSError):
            while True:
                near, _ = self._listener.accept()
                self._sockets += near, (far := socket.socket())
                far.connect((HOST, self._target))
                for source, sink in (near, far), (far, near):
                    sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    under_way = SimpleQueue()
                    self._spawn(self._read, source, under_way, source is near)
                    self._spawn(self._write, sink, under_way, sink is near)

    def _read(self, source, under_way, are_requests):
        with suppress(OSError):
            while data := source.recv(1 << 20):
                now, room = clock_gettime(CLOCK_MONOTONIC), None
                if are_requests:
                    self.requests.append((now, data))
                    room = self.cut_after
                under_way.put((now + self._delay, data[:room]))
                if room is not None and room <= len(data):
                    self.cut_after = None
                    break
                if room is not None:
                    self.cut_after -= len(data)
        under_way.put(None)

    def _write(self, sink, under_way, are_replies):
        with suppress(OSError):
            while piece := under_way.get():
                due, data = piece
                if are_replies:
                    self.passes_replies.wait()
                if (wait := due - clock_gettime(CLOCK_MONOTONIC)) > 0:
                    time.sleep(wait)
                sink.sendall(data)
            sink.shutdown(socket.SHUT_WR)
