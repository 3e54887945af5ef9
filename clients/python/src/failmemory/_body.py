"""Records a response's outcome from a copy of its body, as that passes to the program."""

import importlib
import re
import threading
import zlib
from contextlib import suppress
from time import monotonic

from ._attempt import Attempt
from ._calls import HttpCall
from ._connection import Answer
from ._errors import Json
from ._names import is_replay_header
from ._outcomes import MESSAGE_CHARS, error_event_in, is_failure_body

MAX_BODY_BYTES = 64 * 1024
# How long a failure's report waits for a body that the program is slow to read.
BODY_SECONDS = 0.1
_TEXT_TYPE = re.compile(r"^text/|json|xml|urlencoded")
_JSON_TYPE = re.compile(r"application/([\w.-]+\+)?json\b")
# A library asks for one of these encodings only if it has one of the modules.
_DECODERS = {
    "br": ("brotli", "brotlicffi"),
    "zstd": ("compression.zstd", "backports.zstd", "zstandard"),
}


class BodyWatcher:
    def __init__(
        self, attempt: Attempt, status: int, headers: list[tuple[str, str]], *, decoded: bool
    ) -> None:
        """`decoded` says that the library undoes `Content-Encoding` before it calls `feed`."""
        self._attempt = attempt
        self._answer = Answer(status, [(name.lower(), value) for name, value in headers], b"")
        self._copy = bytearray()
        self._ended = threading.Event()
        self._body_due = monotonic() + BODY_SECONDS
        named = dict(self._answer.headers)
        self._encoding = "" if decoded else named.get("content-encoding", "").lower()
        content_type = named.get("content-type", "text/plain").lower()
        self._events = status < 400 and content_type.startswith("text/event-stream")
        # Whether an RPC's 200 is a success shows only in its body.
        is_json = status == 200 and bool(_JSON_TYPE.match(content_type))
        self._undecided = is_json and isinstance(attempt.call, HttpCall) and attempt.call.is_rpc()
        if not (self._undecided or (status >= 400 and _TEXT_TYPE.search(content_type))):
            self._ended.set()
        if status >= 400:
            attempt.failed(self._late_outcome, self._answer)
        elif not self._undecided:
            attempt.succeeded()

    @property
    def wanted(self) -> bool:
        return self._events or not self._ended.is_set()

    def feed(self, chunk: object) -> None:
        if not isinstance(chunk, bytes):
            return
        if self._events and (event := error_event_in(chunk)):
            self._events = False
            self._attempt.failed(lambda: self._outcome(event))
        elif not self._ended.is_set():
            self._copy += chunk[: MAX_BODY_BYTES + 1]
            if len(self._copy) > MAX_BODY_BYTES:
                self.end(whole=False)

    def end(self, *, whole: bool) -> None:
        if self._ended.is_set():
            return
        body = self._decoded() if whole else b""
        if len(body) <= MAX_BODY_BYTES:
            self._answer.body = body
        self._ended.set()
        if self._undecided and is_failure_body(body):
            self._attempt.failed(lambda: self._outcome(body), self._answer)
        elif self._undecided:
            self._attempt.succeeded()

    def _decoded(self) -> bytes:
        raw = bytes(self._copy)
        if self._encoding in ("", "identity"):
            return raw
        for name in _DECODERS.get(self._encoding, ()):
            with suppress(Exception):
                module = importlib.import_module(name)
                limit = (MAX_BODY_BYTES + 1,) if name == "zstandard" else ()
                return bytes(module.decompress(raw, *limit))
        with suppress(zlib.error):
            # With either a gzip or a zlib header.
            return zlib.decompressobj(32 + zlib.MAX_WBITS).decompress(raw, MAX_BODY_BYTES + 1)
        return b""

    def _late_outcome(self) -> Json:
        self._ended.wait(self._body_due - monotonic())
        if self._answer.body:
            return self._outcome(self._answer.body)
        # Half a secret is not recognised as one, so a cut body ends at its last separator.
        start = self._decoded()[:MAX_BODY_BYTES]
        return self._outcome(start[: max(map(start.rfind, (b"\n", b'",', b">", b"}"))) + 1])

    def _outcome(self, body: bytes) -> Json:
        erase, answer = self._attempt.call.erase, self._answer
        return {
            "status_code": answer.status,
            "sets_cookie": answer.status in (401, 403) and "set-cookie" in dict(answer.headers),
            "error_message": erase(body.decode(errors="replace"))[:MESSAGE_CHARS] or None,
            "response_headers": [[n, erase(v)] for n, v in answer.headers if is_replay_header(n)],
        }
