import socket

import pytest

from .board import Board
from .daemon import HOST
from .proxy import Proxy


@pytest.fixture(autouse=True)
def names(socket_enabled, monkeypatch):  # noqa: ARG001
    """Know one name, `kitchen.local`, and ask no real resolver about any."""

    def look_up(host, port, *_, **__):
        if host not in {"kitchen.local", HOST}:
            raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")
        return [(socket.AF_INET, socket.SOCK_STREAM, 6, "", (HOST, port or 0))]

    monkeypatch.setattr(socket, "getaddrinfo", look_up)


@pytest.fixture
def board(tmp_path):
    with Board(tmp_path) as board:
        yield board


@pytest.fixture
def proxy(board):
    with Proxy(board.daemon.port) as proxy:
        yield proxy
