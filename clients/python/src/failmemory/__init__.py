"""A memory of failures that your agents share.

>>> import failmemory
>>> failmemory.install()  # reads FAILMEMORY_URL and FAILMEMORY_API_KEY
"""

from ._briefing import Briefing
from ._client import FailMemory, briefing, run
from ._errors import KnownFailureError
from ._guard import guard
from ._install import install, uninstall

__all__ = [
    "Briefing",
    "FailMemory",
    "KnownFailureError",
    "briefing",
    "guard",
    "install",
    "run",
    "uninstall",
]
