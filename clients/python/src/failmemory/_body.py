"""Records a response's outcome from a copy of its body, as that passes to the program."""

import importlib
import re
import threading
import zlib
from contextlib import suppress
from dataclasses import replace
from time import monotonic

from ._attempt import Attempt
from ._calls import HttpCall
from ._errors import Json
from ._failure_in_body import failure_in_events, is_failure_body
from ._names import is_replay_header
from ._outcomes import MESSAGE_CHARS
from ._own_failures import Answer, OwnFailure

MAX_COPY_BYTES = 64 * 1024
# How long a failure's report waits for a body that the program is slow to read.
BODY_SECONDS = 0.1
_TEXT_TYPE = re.compile(r"^text/|json|xml|urlencoded")
_JSON_TYPE = re.compile(r"application/([\w.-]+\+)?json\b")
_HEADER_NAME = re.compile(r"[a-z][a-z\d-]{0,63}")
# A library asks for one of these encodings only if it has one of the modules.
_DECODERS = {
    "br": ("brotli", "brotlicffi"),
    "zstd": ("compression.zstd", "backports.zstd", "zstandard"),
}


class BodyWatcher:
    def __init__(self, attempt: Attempt, call: HttpCall, head: Answer, *, decoded: bool) -> None:
        """`decoded` says that the library undoes `Content-Encoding` before it calls `feed`."""
        self._attempt = attempt
        self._head = head
        self._own = OwnFailure()
        self._copy = bytearray()
        self._ended = threading.Event()
        self._body_due = monotonic() + BODY_SECONDS
        named = dict(head.headers)
        self._encoding = "" if decoded else named.get("content-encoding", "").lower()
        self._type = named.get("content-type", "text/plain").lower()
        self._events = head.status < 400 and self._type.startswith("text/event-stream")
        # Whether an RPC's 200 is a success shows only in its body.
        self._undecided = bool(
            head.status == 200 and _JSON_TYPE.match(self._type) and call.is_rpc()
        )
        if head.status >= 400:
            attempt.failed(self._late_outcome, self._own, conflict=head.status == 409)
        elif not self._undecided:
            self._ended.set()
            attempt.succeeded()
        if call.method == "HEAD" or named.get("content-length") == "0":
            self.end(whole=True)

    @property
    def wanted(self) -> bool:
        return self._events or not self._ended.is_set()

    def feed(self, chunk: object) -> None:
        if not isinstance(chunk, bytes):
            return
        if self._events:
            self._feed_events(chunk)
        elif not self._ended.is_set():
            self._copy += chunk[: MAX_COPY_BYTES + 1]
            if len(self._copy) > MAX_COPY_BYTES:
                self.end(whole=False)

    def end(self, *, whole: bool) -> None:
        if self._ended.is_set():
            return
        body = self._decoded() if whole else None
        if body is not None and len(body) <= MAX_COPY_BYTES:
            self._own.answer = replace(self._head, body=body)
        self._ended.set()
        if self._undecided and body and is_failure_body(body):
            self._attempt.failed(self._late_outcome, self._own)
        elif self._undecided:
            self._attempt.succeeded()

    def _feed_events(self, chunk: bytes) -> None:
        text = bytes(self._copy + chunk)
        end = max(text.rfind(b"\n\n"), text.rfind(b"\r\n\r\n"), 0)
        self._copy[:] = text[end:] if len(text) - end <= MAX_COPY_BYTES else b""
        if event := failure_in_events(text[:end]):
            self._events = False
            self._attempt.failed(lambda: self._outcome(event, whole=False), self._own)

    def _decoded(self) -> bytes | None:
        raw = bytes(self._copy)
        if self._encoding in ("", "identity") or not raw:
            return raw
        for name in _DECODERS.get(self._encoding, ()):
            with suppress(Exception):
                module = importlib.import_module(name)
                limit = (MAX_COPY_BYTES + 1,) if name == "zstandard" else ()
                return bytes(module.decompress(raw, *limit))
        with suppress(zlib.error):
            # With either a gzip or a zlib header.
            return zlib.decompressobj(32 + zlib.MAX_WBITS).decompress(raw, MAX_COPY_BYTES + 1)
        return None

    def _late_outcome(self) -> Json:
        self._ended.wait(self._body_due - monotonic())
        if answer := self._own.answer:
            return self._outcome(answer.body, whole=True)
        # Half a secret is not recognised as one, so a cut body ends at its last separator.
        start = (self._decoded() or b"")[:MAX_COPY_BYTES]
        end = max(map(start.rfind, (b"\n", b'",', b">", b"}"))) + 1
        return self._outcome(start[:end], whole=False)

    def _outcome(self, body: bytes, *, whole: bool) -> Json:
        erase, head = self._attempt.call.erase, self._head
        text = body.decode(errors="replace") if _TEXT_TYPE.search(self._type) else ""
        message = erase(text)
        # Of most headers only the name leaves, so that the service knows what a replay would lack.
        named = [(name, value) for name, value in head.headers if _HEADER_NAME.fullmatch(name)]
        kept = whole and text.encode() == body and len(message) <= MESSAGE_CHARS
        return {
            "status_code": head.status,
            "sets_cookie": head.status in (401, 403) and "set-cookie" in dict(head.headers),
            "error_message": message[:MESSAGE_CHARS] or ("" if kept else None),
            "response_headers": [[n, erase(v) if is_replay_header(n) else ""] for n, v in named],
            "lossy": not kept or len(named) < len(head.headers),
        }
