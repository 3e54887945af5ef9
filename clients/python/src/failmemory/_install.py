import importlib
from contextlib import suppress
from typing import Literal

from ._client import FailMemory, installed_memory, set_installed_memory

_ADAPTERS = {
    "urllib3": "._urllib3",
    "httpx": "._httpx",
    "httpx2": "._httpx",
    "aiohttp": "._aiohttp",
}


def install(
    *,
    url: str | None = None,
    api_key: str | None = None,
    agent: str | None = None,
    run: str | None = None,
    mode: Literal["enforce", "advise", "observe"] | None = None,
    timeout: float | None = None,
    max_wait: float | None = None,
    environment: str | None = None,
) -> FailMemory:
    """Applies the memory to every call of requests, urllib3, httpx, httpx2 and aiohttp.

    The arguments are those of `FailMemory`. It covers clients that already exist, and a second
    call replaces the first.
    """
    uninstall()
    memory = FailMemory(
        url=url,
        api_key=api_key,
        agent=agent,
        run=run,
        mode=mode,
        timeout=timeout,
        max_wait=max_wait,
        environment=environment,
    )
    set_installed_memory(memory)
    for name, adapter in _ADAPTERS.items():
        # The library may be missing, or fail to load.
        with suppress(Exception):
            library = importlib.import_module(name)
            importlib.import_module(adapter, __package__).patch(library)
    return memory


def uninstall() -> None:
    """Closes the installed client, after which calls go ahead as they did before."""
    # The patches stay and do nothing, as other code may have wrapped them in turn.
    if memory := installed_memory():
        memory.close()
