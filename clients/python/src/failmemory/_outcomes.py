"""Reads how a call ended: from an exception, or from a body that came with a 2xx status."""

import errno
import json
import re
import socket
import ssl
from collections.abc import Iterator
from typing import Any

MESSAGE_CHARS = 16 * 1024
# A shorter timeout tells of this caller's haste, and must not hold back patient ones.
TELLING_TIMEOUT_SECONDS = 2
# This machine has run out of something, which says nothing of anybody else's call.
_EXHAUSTED = {errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.ENOSPC, errno.EADDRNOTAVAIL}
_NETWORK = {errno.ECONNREFUSED, errno.ECONNRESET, errno.EHOSTUNREACH, errno.EPIPE}
_MAY_BE_FAILURE = re.compile(rb'"errors?"|"ok"\s{0,3}:\s{0,3}false')
_ERROR_EVENT = re.compile(rb'^event: ?error\r?\ndata: ?(\{.*"error".*\})\r?$', re.MULTILINE)


def causes_of(error: BaseException) -> Iterator[BaseException]:
    cause: BaseException | None = error
    for _ in range(8):
        if cause is None:
            return
        yield cause
        grouped = getattr(cause, "exceptions", None)
        cause = grouped[0] if grouped else cause.__cause__ or cause.__context__


def is_own_fault(error: BaseException, seconds: float) -> bool:
    return any(
        getattr(cause, "errno", None) in _EXHAUSTED
        or (_is_timeout(cause) and seconds < TELLING_TIMEOUT_SECONDS)
        for cause in causes_of(error)
    )


def network_code(error: BaseException, seconds: float) -> str | None:
    """The code that Node gives the same fault, or None where the fault may be this machine's."""
    if is_own_fault(error, seconds) or type(error).__name__ in ("PoolTimeout", "ProxyError"):
        return None
    for cause in causes_of(error):
        # Whether a certificate is trusted differs from one Python to the next.
        if isinstance(cause, ssl.SSLCertVerificationError):
            return None
        if _is_timeout(cause):
            return "ETIMEDOUT"
        if isinstance(cause, socket.gaierror):
            return "EAI_AGAIN" if cause.errno == socket.EAI_AGAIN else "ENOTFOUND"
        if isinstance(cause, OSError) and cause.errno in _NETWORK:
            return errno.errorcode[cause.errno or 0]
    return None


def _is_timeout(error: BaseException) -> bool:
    # By name, as each library has classes of its own.
    return isinstance(error, TimeoutError) or "Timeout" in type(error).__name__


def is_failure_body(body: bytes) -> bool:
    """Slack's `ok: false`, a JSON-RPC error, or GraphQL errors with no data."""
    try:
        value: Any = json.loads(body) if _MAY_BE_FAILURE.search(body) else None
    except (ValueError, RecursionError):
        return False
    if not isinstance(value, dict):
        return False
    if value.get("ok") is False:
        return isinstance(value.get("error"), str) or isinstance(value.get("error_code"), int)
    if isinstance(value.get("error"), dict):
        return "jsonrpc" in value or value.keys() <= {"error", "type", "request_id", "user_id"}
    data = value.get("data")
    no_data = data is None or (isinstance(data, dict) and all(v is None for v in data.values()))
    return (
        bool(value.get("errors")) and no_data and value.keys() <= {"errors", "data", "extensions"}
    )


def error_event_in(chunk: bytes) -> bytes | None:
    """The data of an error event in a piece of an event stream."""
    match = _ERROR_EVENT.search(chunk) if b"error" in chunk else None
    return match[1] if match else None
