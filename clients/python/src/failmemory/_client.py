import atexit
import os
import sys
import threading
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

from ._briefing import Briefing, fetch_briefing
from ._connection import Connection
from ._service import log
from ._settings import Settings, read_settings
from ._waiting import run_async, run_sync

current_run: ContextVar[str | None] = ContextVar("failmemory_run", default=None)

CLOSE_SECONDS = 2
EXIT_SECONDS = 1


@contextmanager
def run(name: str | None = None) -> Iterator[None]:
    """Marks the calls inside as one conversation or task. Without it, a process is one run."""
    token = current_run.set(name or uuid.uuid4().hex)
    try:
        yield
    finally:
        current_run.reset(token)


class FailMemory:
    """A connection to the service. It is safe to share between threads, tasks and forks.

    Each argument defaults to its `FAILMEMORY_*` variable. With a missing key or a bad setting it
    logs one warning, and every call goes ahead.

    Args:
        url: The service. Default: http://127.0.0.1:7878.
        api_key: An agent or admin key of your workspace.
        agent: The name that operators see beside this agent's reports.
        run: The conversation or task that this process works on.
        mode: "advise" gives lessons and holds nothing back. "observe" only looks up and reports.
        timeout: The longest that a call waits for the service, in seconds. Default: 0.25.
        max_wait: The longest that a call sleeps on a wait that the upstream named. Default: 0.
        environment: The kind of machine that commands run on. Lessons about them stay within it.
    """

    def __init__(
        self,
        *,
        url: str | None = None,
        api_key: str | None = None,
        agent: str | None = None,
        run: str | None = None,
        mode: Literal["enforce", "advise", "observe"] | None = None,
        timeout: float | None = None,
        max_wait: float | None = None,
        environment: str | None = None,
    ) -> None:
        self._settings: Settings | None = None
        self._connections: dict[int, Connection] = {}
        try:
            self._settings = read_settings(
                url, api_key, agent, run, mode, timeout, max_wait, environment
            )
        except ValueError as error:
            log.warning("FailMemory: %s Calls go ahead without it.", error)
        self._connect()

    def briefing(
        self,
        tools: Iterable[str] | None = None,
        limit: int | None = None,
        timeout: float | None = None,
    ) -> Briefing:
        """The lessons for the current run. It is empty if the service is down or slow.

        Args:
            tools: Only lessons about these, each as a target of `guard` or as "server/*".
            limit: The most lessons to give. Default: 10.
            timeout: In seconds. Default: that of the client.
        """
        return run_sync(fetch_briefing(self._connect(), tools, limit, timeout))

    async def abriefing(
        self,
        tools: Iterable[str] | None = None,
        limit: int | None = None,
        timeout: float | None = None,
    ) -> Briefing:
        """`briefing` for async code."""
        return await run_async(fetch_briefing(self._connect(), tools, limit, timeout))

    def close(self) -> None:
        """Sends what is buffered, for at most two seconds. Later calls go ahead without it."""
        self._close(CLOSE_SECONDS)

    def __enter__(self) -> "FailMemory":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _close(self, seconds: float) -> None:
        self._settings = None
        atexit.unregister(self._close)
        if connection := self._connections.pop(os.getpid(), None):
            connection.close(seconds)

    def _connect(self) -> Connection | None:
        """This process's connection. A fork gets its own, as threads do not survive one."""
        settings, pid = self._settings, os.getpid()
        if settings is None or pid in self._connections:
            return self._connections.get(pid)
        try:
            made = Connection(settings, current_run)
        except RuntimeError:
            # The interpreter is ending, or is at its limit of threads. A later call tries again.
            return None
        if self._connections.setdefault(pid, made) is not made:
            made.close(0)
        else:
            atexit.register(self._close, EXIT_SECONDS)
            # A worker of `multiprocessing` ends without running `atexit`.
            if util := sys.modules.get("multiprocessing.util"):
                util.Finalize(None, self._close, (EXIT_SECONDS,), exitpriority=0)
        return self._connections.get(pid)


_installed: list[FailMemory] = []
_default: list[FailMemory] = []
_default_lock = threading.Lock()


def default_memory() -> FailMemory:
    """The installed client, or else one that the environment configures."""
    if not _default:
        with _default_lock:
            if not _default:
                _default.append(FailMemory())
    return _default[0]


def briefing(
    tools: Iterable[str] | None = None, limit: int | None = None, timeout: float | None = None
) -> Briefing:
    """`FailMemory.briefing` of the installed client, or of one that the environment configures."""
    return default_memory().briefing(tools, limit, timeout)


def installed_memory() -> FailMemory | None:
    return _installed[0] if _installed else None


def set_installed_memory(memory: FailMemory) -> None:
    _installed[:] = _default[:] = [memory]
