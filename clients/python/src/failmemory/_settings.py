import os
import re
from dataclasses import dataclass, field
from urllib.parse import SplitResult, urlsplit


@dataclass(frozen=True)
class Settings:
    url: SplitResult
    api_key: str = field(repr=False)
    agent: str | None
    run: str | None
    environment: str | None
    mode: str
    timeout: float
    max_wait: float


def read_settings(
    url: str | None,
    api_key: str | None,
    agent: str | None,
    run: str | None,
    mode: str | None,
    timeout: float | None,
    max_wait: float | None,
    environment: str | None,
) -> Settings:
    """Arguments override the environment. Raises a ValueError that never repeats the value."""
    key = (api_key or _env("API_KEY") or "").strip()
    if not key:
        raise ValueError("FAILMEMORY_API_KEY is not set.")
    if not re.fullmatch(r"[!-~]+", key):
        raise ValueError("The API key holds a space or a character that no key has.")
    mode = mode or _env("MODE") or "enforce"
    if mode not in ("enforce", "advise", "observe"):
        raise ValueError("`mode` (or FAILMEMORY_MODE) must be enforce, advise or observe.")
    environment = environment or _env("ENVIRONMENT")
    if environment and len(environment) > 100:
        raise ValueError(
            "`environment` (or FAILMEMORY_ENVIRONMENT) must be at most 100 characters."
        )
    return Settings(
        url=_read_url(url or _env("URL") or "http://127.0.0.1:7878"),
        api_key=key,
        agent=agent or _env("AGENT"),
        run=run or _env("RUN"),
        environment=environment,
        mode=mode,
        timeout=_read_seconds("timeout", timeout, default=0.25),
        max_wait=_read_seconds("max_wait", max_wait, default=0),
    )


def _env(name: str) -> str | None:
    return os.environ.get(f"FAILMEMORY_{name}", "").strip() or None


def _read_url(text: str) -> SplitResult:
    try:
        url = urlsplit(text)
        if url.scheme in ("http", "https") and url.hostname and url.port != 0:
            return url
    except ValueError:
        pass
    raise ValueError("`url` (or FAILMEMORY_URL) must be an http or https URL.")


def _read_seconds(name: str, given: object, default: float) -> float:
    if given is not None:
        if isinstance(given, int | float) and given >= 0:
            return given
        raise ValueError(f"`{name}` must be a number of seconds, 0 or more.")
    text = _env(f"{name.upper()}_MS")
    if text is None:
        return default
    if not text.isdecimal():
        raise ValueError(f"FAILMEMORY_{name.upper()}_MS must be a whole number of milliseconds.")
    return int(text) / 1000
