import threading
from time import monotonic

from ._errors import Json
from ._service import Service, ServiceError, log

FIRST_PAUSE_SECONDS = 0.1
MAX_PAUSE_SECONDS = 10
# A failure this soon after a recovery is the same outage.
STABLE_SECONDS = 10


class Health:
    """A circuit breaker. While the service is down or slow, no call waits for it."""

    def __init__(self, service: Service, timeout: float, closed: threading.Event) -> None:
        self.up = True
        #: Repeated as the check, since an empty batch is answered even while the database stalls.
        self.last_lookup: Json | None = None
        self.timeout = timeout
        self._service = service
        self._closed = closed
        self._pause = FIRST_PAUSE_SECONDS
        self._check_at = 0.0
        self._stable_at = 0.0
        self._warned: set[str] = set()

    def fail(self, error: Exception) -> None:
        if self._closed.is_set():
            return
        status = error.status if isinstance(error, ServiceError) else None
        if isinstance(error, ServiceError) and error.rejected:
            self.warn(str(error))
            return
        if self.up:
            self.up = False
            if monotonic() > self._stable_at:
                self._pause = FIRST_PAUSE_SECONDS
                self._warned.clear()
            self._postpone_check()
        self.warn(_describe(error), cause="key" if status in (401, 403) else "outage")

    def check(self) -> None:
        """Closes the breaker if a check is due and is answered in time."""
        started, last = monotonic(), self.last_lookup
        if self.up or started < self._check_at:
            return
        try:
            requests = [{**last, "purpose": "observe"}] if last else []
            self._service.post("v1/lookup/batch", {"requests": requests})
            self._stable_at = monotonic() + STABLE_SECONDS
            self.up = monotonic() - started <= self.timeout
        except Exception as error:
            # That one request may be what the service cannot take.
            if isinstance(error, ServiceError) and (error.rejected or error.status == 500):
                self.last_lookup = None
        self._postpone_check()

    def warn(self, message: str, cause: str | None = None) -> None:
        if (cause or message) not in self._warned:
            self._warned.add(cause or message)
            log.warning("FailMemory: %s Calls go ahead without it.", message)

    def _postpone_check(self) -> None:
        self._check_at = monotonic() + self._pause
        self._pause = min(self._pause * 2, MAX_PAUSE_SECONDS)


def _describe(error: Exception) -> str:
    """Other errors' own text is not used, as it may quote a request."""
    if isinstance(error, ServiceError):
        return str(error)
    if isinstance(error, TimeoutError):
        return "The service did not answer in time."
    if isinstance(error, OSError):
        return f"The service cannot be reached ({type(error).__name__})."
    return f"The service's answer could not be read ({type(error).__name__})."
