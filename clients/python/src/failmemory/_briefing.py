from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from time import monotonic

from ._connection import Connection
from ._errors import Json
from ._waiting import Steps, start, until

MAX_TOOLS = 500


@dataclass(frozen=True)
class Briefing:
    """What earlier runs have learned. `str` gives its text."""

    #: Markdown for the model. Empty if there are no lessons.
    text: str = ""
    #: Each with its `line`, `subject` and counts. Those that would spare the most runs are first.
    lessons: list[Json] = field(default_factory=list)
    #: By a tool's target: the text to put after its description.
    tools: dict[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.text


def fetch_briefing(
    connection: Connection | None,
    tools: Iterable[str] | None = None,
    limit: int | None = None,
    timeout: float | None = None,
) -> Steps[Briefing]:
    # The circuit breaker is left alone, so that a late briefing changes nothing for later calls.
    if connection and connection.tells_lessons:
        deadline = monotonic() + (connection.settings.timeout if timeout is None else timeout)
        named = None if tools is None else [tools] if isinstance(tools, str) else list(tools)
        request = {**connection.caller(), "tools": named and named[:MAX_TOOLS], "limit": limit}
        with suppress(Exception):
            if asking := start(lambda: connection.service.post("v1/briefing", request)):
                answer = yield from until(asking, deadline)
                return Briefing(answer["text"], answer["lessons"], answer["tools"])
    return Briefing()
