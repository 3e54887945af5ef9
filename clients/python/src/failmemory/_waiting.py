"""Runs the same steps in sync and async code. A step is a wait for a future, with a time limit."""

import concurrent.futures
import importlib
import sys
import threading
from collections.abc import Callable, Generator
from concurrent.futures import Future
from contextlib import suppress
from time import monotonic
from typing import Any, TypeVar

T = TypeVar("T")
Steps = Generator[tuple[Future[Any], float], None, T]

LONGEST_WAIT_SECONDS = 3600


def start(task: Callable[[], T]) -> Future[T] | None:
    """Runs a task in a thread, as a socket's timeout bounds neither DNS nor a slow answer.

    Gives None where no thread can start.
    """
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(task())
        except Exception as error:
            future.set_exception(error)

    try:
        threading.Thread(target=run, name="failmemory", daemon=True).start()
    except RuntimeError:
        return None
    return future


def ms_since(moment: float) -> int:
    return round((monotonic() - moment) * 1000)


def until(future: Future[T], deadline: float) -> Steps[T]:
    if not future.done():
        yield future, max(deadline - monotonic(), 0)
    if not future.done():
        raise TimeoutError
    return future.result()


def run_sync(steps: Steps[T]) -> T:
    try:
        while True:
            _block(*next(steps))
    except StopIteration as stop:
        result: T = stop.value
        return result


async def run_async(steps: Steps[T]) -> T:
    try:
        while True:
            await _wait(*next(steps))
    except StopIteration as stop:
        result: T = stop.value
        return result


def _block(future: Future[Any], seconds: float) -> None:
    concurrent.futures.wait([future], min(seconds, LONGEST_WAIT_SECONDS))


async def _wait(future: Future[Any], seconds: float) -> None:
    import asyncio

    try:
        loop = asyncio.get_running_loop()
    except RuntimeError:
        if "trio" in sys.modules:
            await importlib.import_module("trio").to_thread.run_sync(_block, future, seconds)
        return
    done = loop.create_future()

    def wake(_: object) -> None:
        # The loop may have closed since.
        with suppress(RuntimeError):
            loop.call_soon_threadsafe(done.set_result, None)

    future.add_done_callback(wake)
    await asyncio.wait([done], timeout=min(seconds, LONGEST_WAIT_SECONDS))
