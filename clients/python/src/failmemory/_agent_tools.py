"""What every framework's adapter does with an agent's tools. The service makes the decisions."""

import json
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass

from ._briefing import fetch_briefing
from ._calls import ToolCall
from ._client import FailMemory, current_run, default_memory, run
from ._errors import Json
from ._tools import ToolUse, member
from ._waiting import Steps

# A run keeps its briefing for this long, so that the model's prompt cache holds.
BRIEFING_SECONDS = 900


@dataclass(frozen=True)
class AgentTools:
    name: str
    memory: FailMemory | None

    def briefing(self, tools: Iterable[str]) -> Steps[str]:
        """The lessons about these tools, for the system prompt. Empty if there are none."""
        targets = [f"{self.name}/{tool}" for tool in tools]
        if not (targets and (connection := (self.memory or default_memory())._connect())):
            return ""
        key = f"{connection.caller()['run']} {targets}"
        if (text := connection.briefings.get(key)) is None:
            text = (yield from fetch_briefing(connection, targets)).text
            connection.briefings.put(key, text, BRIEFING_SECONDS)
        return text

    def use(self, tool: str, arguments: object, annotations: object = None) -> ToolUse:
        """`arguments` are the model's, as JSON text or parsed. `annotations` are MCP's."""
        target, read_only = f"{self.name}/{tool}", member(annotations, "readOnlyHint")
        return ToolUse(self.memory, lambda: ToolCall("tool", target, _parsed(arguments), read_only))


def in_conversation(name: object) -> AbstractContextManager[None]:
    """Makes the framework's conversation the run, unless the program has named one."""
    return run(str(name)) if name and not current_run.get() else nullcontext()


def failure(text: str) -> Json:
    return {"isError": True, "content": [{"text": text}]}


def invalid_arguments(detail: object) -> Json:
    """Frameworks word a schema error each in their own way. The service knows this one."""
    return failure(f"Invalid arguments: {detail}")


def ending_of(output: object) -> object:
    """Many tools return `{"error": ...}`, or its JSON, and raise nothing."""
    value = _parsed(output) if isinstance(output, str) and '"error"' in output else output
    # A number is more likely a measurement, such as a margin of error.
    with suppress(Exception):
        if (error := member(value, "error")) and isinstance(error, str):
            return failure(error)
        if error is True or (error and isinstance(error, dict | list)):
            return failure(json.dumps(value if error is True else {"error": error}, default=str))
    return output


def paragraphs(*texts: str | None) -> str:
    return "\n\n".join(text for text in texts if text)


def _parsed(value: object) -> object:
    with suppress(ValueError, RecursionError):
        return json.loads(value) if isinstance(value, str) else value
    return value
