"""An adapter for one requests session, where `install` would cover too much."""

from typing import Any

import requests
import urllib3
from requests.adapters import HTTPAdapter

from ._client import FailMemory, default_memory
from ._urllib3 import chosen_memory, patch

__all__ = ["Adapter"]

# It does nothing for other sessions, unless `install` is called.
patch(urllib3)


class Adapter(HTTPAdapter):
    """`session.mount("https://", Adapter())`. It takes the options of `HTTPAdapter`."""

    # An adapter that was pickled falls back on the default client.
    _memory: FailMemory | None = None

    def __init__(self, *, memory: FailMemory | None = None, **options: Any) -> None:
        super().__init__(**options)
        self._memory = memory or default_memory()

    def send(
        self, request: requests.PreparedRequest, *args: Any, **kwargs: Any
    ) -> requests.Response:
        token = chosen_memory.set(self._memory or default_memory())
        try:
            return super().send(request, *args, **kwargs)
        finally:
            chosen_memory.reset(token)
