"""Stands between a client and the tests' own server, and drops the connection at a chosen statement."""

import select
import socket
import tempfile
from contextlib import contextmanager
from pathlib import Path
from threading import Thread

from tests.store.processes import PATIENCE


@contextmanager
def dropping(server, url, statement, *, delivered=False, after=b""):
    """A URL good for one connection, which is lost at the first `statement` that follows `after`.

    If `delivered`, the server carries the statement out, and only its answer is lost.
    """

    def relay():
        with listener.accept()[0] as client, socket.socket(socket.AF_UNIX) as upstream:
            upstream.connect(str(server.socket))
            armed = False
            while ready := select.select([client, upstream], [], [], PATIENCE)[0]:
                source, data = ready[0], ready[0].recv(1 << 16)
                armed = armed or (source is client and after in data)
                if not data:
                    return
                if armed and source is client and statement in data:
                    if delivered:
                        upstream.sendall(data)
                        upstream.recv(1 << 16)
                    return
                (upstream if source is client else client).sendall(data)

    with tempfile.TemporaryDirectory(dir=server.folder) as folder, socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(Path(folder, server.socket.name)))
        listener.listen()
        thread = Thread(target=relay, daemon=True)
        thread.start()
        yield url.replace(str(server.folder), folder)
        thread.join(PATIENCE)
