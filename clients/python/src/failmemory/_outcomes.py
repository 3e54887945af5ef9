"""Reads from an exception how a call ended."""

import errno
import socket
import ssl
from collections.abc import Iterator

MESSAGE_CHARS = 16 * 1024
# A shorter timeout tells of this caller's haste, and must not hold back patient ones.
TELLING_TIMEOUT_SECONDS = 2
# This machine has run out of something, which says nothing of anybody else's call.
_EXHAUSTED = {errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.ENOSPC, errno.EADDRNOTAVAIL}
_NETWORK = {errno.ECONNREFUSED, errno.ECONNRESET, errno.EHOSTUNREACH, errno.EPIPE}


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
