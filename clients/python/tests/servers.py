"""Loopback servers: a mock upstream, and a relay that records what goes to the service."""

import gzip
import json
import socket
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit


def eventually(check, seconds=15):
    deadline = time.monotonic() + seconds
    while not (result := check()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return result


_used_ports = set()
_reserved = []


def _unused(listen):
    """The service remembers a host, so no two tests may be given the same port."""
    while True:
        server = listen()
        bound = getattr(server, "socket", server)
        port = bound.getsockname()[1]
        if port not in _used_ports:
            _used_ports.add(port)
            return server, f"http://127.0.0.1:{port}"
        bound.close()


def closed_port():
    """It stays bound, so that no other program can begin to listen there."""

    def bind():
        _reserved.append(socket.socket())
        _reserved[-1].bind(("127.0.0.1", 0))
        return _reserved[-1]

    return _unused(bind)[1]


class Upstream:
    """Records each call, and gives what `answer(path, body)` returns: status, body and headers.

    A dict is sent as gzipped JSON, a string as HTML, and anything else as chunks of bytes.
    """

    def __init__(self, answer):
        calls = self.calls = []

        class Handler(BaseHTTPRequestHandler):
            protocol_version = "HTTP/1.1"

            def do_GET(self):
                body = self.rfile.read(int(self.headers.get("content-length", 0)))
                while "transfer-encoding" in self.headers:
                    size = int(self.rfile.readline(), 16)
                    body += self.rfile.read(size + 2)[:-2]
                    if not size:
                        break
                calls.append((self.path, body))
                status, content, *extra = answer(self.path, body)
                headers = {"content-type": "application/json", "connection": "close"}
                if isinstance(content, dict):
                    content = json.dumps(content).encode()
                    if "gzip" in self.headers.get("accept-encoding", ""):
                        content, headers["content-encoding"] = gzip.compress(content), "gzip"
                    content = [content]
                elif isinstance(content, str):
                    content, headers["content-type"] = [content.encode()], "text/html"
                self.send_response(status)
                for header in {**headers, **dict(*extra)}.items():
                    self.send_header(*header)
                with suppress(OSError):
                    self.end_headers()
                    for chunk in content:
                        self.wfile.write(chunk)

            do_POST = do_PUT = do_GET

            def log_message(self, *_):
                pass

        self._server, self.url = _unused(lambda: _Server(("127.0.0.1", 0), Handler))
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def close(self):
        self._server.shutdown()
        self._server.server_close()


class _Server(ThreadingHTTPServer):
    request_queue_size = 128


class Relay:
    """Passes bytes to the service. To a client, `close` is the service being killed."""

    def __init__(self, service_url):
        self.sent = bytearray()
        self.silent = False
        #: Is given what a client sends, and may delay it.
        self.on_send = lambda data: None
        self._target = ("127.0.0.1", urlsplit(service_url).port)
        self._sockets = [socket.create_server(("127.0.0.1", 0))]
        self.url = f"http://127.0.0.1:{self._sockets[0].getsockname()[1]}"
        threading.Thread(target=self._accept, daemon=True).start()

    def count(self, path):
        return self.sent.count(f"POST {path}".encode())

    def close(self):
        for each in self._sockets:
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
            each.close()

    def _accept(self):
        with suppress(OSError):
            while True:
                client, _ = self._sockets[0].accept()
                service = socket.create_connection(self._target)
                self._sockets += [client, service]
                for ends in ((client, service, self.sent), (service, client, bytearray())):
                    threading.Thread(target=self._copy, args=ends, daemon=True).start()

    def _copy(self, source, sink, record):
        with suppress(OSError):
            while data := source.recv(65536):
                record += data
                if record is self.sent:
                    self.on_send(data)
                if not self.silent:
                    sink.sendall(data)
            sink.shutdown(socket.SHUT_WR)
