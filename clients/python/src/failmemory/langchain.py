"""LangChain: `create_agent(model, tools, middleware=[FailMemoryMiddleware()])`."""

import re
from collections.abc import Awaitable, Callable
from contextlib import AbstractContextManager
from typing import Any, TypeVar

from langchain.agents.middleware import AgentMiddleware, ModelRequest, ToolCallRequest
from langchain_core.messages import BaseMessage, HumanMessage, SystemMessage, ToolMessage
from langchain_core.tools import BaseTool
from langgraph.errors import GraphBubbleUp

from ._agent_tools import (
    AgentTools,
    ending_of,
    failure,
    in_conversation,
    invalid_arguments,
    paragraphs,
)
from ._client import FailMemory
from ._tools import ToolUse, member
from ._waiting import Steps, run_async, run_sync

__all__ = ["FailMemoryMiddleware"]

Message = TypeVar("Message", bound=BaseMessage)

_SCHEMA_ERROR = re.compile(r"Error invoking tool .* with error:\s*(.*)\n *Please fix", re.DOTALL)


class FailMemoryMiddleware(AgentMiddleware[Any, Any]):
    """Applies the memory to all of an agent's tools. A `thread_id` is a run.

    Args:
        name: The tools are reported as `name/tool`. Agents that use one name share their lessons.
        memory: Default: the installed client, or one that the environment configures.
    """

    def __init__(self, name: str = "tools", *, memory: FailMemory | None = None) -> None:
        self._tools = AgentTools(name, memory)

    def wrap_model_call(self, request: ModelRequest[Any], handler: Callable[[Any], Any]) -> Any:
        with _in_run(request):
            return handler(run_sync(self._briefed(request)))

    async def awrap_model_call(
        self, request: ModelRequest[Any], handler: Callable[[Any], Awaitable[Any]]
    ) -> Any:
        with _in_run(request):
            return await handler(await run_async(self._briefed(request)))

    def wrap_tool_call(self, request: ToolCallRequest, handler: Callable[[Any], Any]) -> Any:
        with _in_run(request):
            use = self._use(request)
            if stop := run_sync(use.check()):
                return _refusal(request, stop)
            try:
                result = handler(request)
            except Exception as error:
                run_sync(_record(use, error))
                raise
            return run_sync(_record(use, result))

    async def awrap_tool_call(
        self, request: ToolCallRequest, handler: Callable[[Any], Awaitable[Any]]
    ) -> Any:
        with _in_run(request):
            use = self._use(request)
            if stop := await run_async(use.check()):
                return _refusal(request, stop)
            try:
                result = await handler(request)
            except Exception as error:
                await run_async(_record(use, error))
                raise
            return await run_async(_record(use, result))

    def _briefed(self, request: ModelRequest[Any]) -> Steps[ModelRequest[Any]]:
        names = [tool.name for tool in request.tools if isinstance(tool, BaseTool)]
        if not (text := (yield from self._tools.briefing(names))):
            return request
        own = request.system_message or SystemMessage("")
        return request.override(system_message=_followed_by(own, text))

    def _use(self, request: ToolCallRequest) -> ToolUse:
        call = request.tool_call
        return self._tools.use(call["name"], call["args"], member(request.tool, "metadata"))


def _in_run(request: ModelRequest[Any] | ToolCallRequest) -> AbstractContextManager[None]:
    """Without a thread, the user's latest message stands for the invocation."""
    thread = member(member(request.runtime, "execution_info"), "thread_id")
    messages = reversed(member(request.state, "messages") or ())
    asked = (message.id for message in messages if isinstance(message, HumanMessage))
    return in_conversation(thread or next(asked, None))


def _refusal(request: ToolCallRequest, stop: Exception) -> ToolMessage:
    call = request.tool_call
    return ToolMessage(str(stop), name=call["name"], tool_call_id=call["id"], status="error")


def _record(use: ToolUse, result: object) -> Steps[object]:
    if not isinstance(result, ToolMessage):
        # An interrupt is no outcome.
        if not isinstance(result, GraphBubbleUp):
            yield from use.record(result)
        return result
    text = str(result.text)
    if result.status != "error":
        ending = ending_of(text)
    elif schema_error := _SCHEMA_ERROR.match(text):
        ending = invalid_arguments(schema_error[1])
    else:
        ending = failure(text)
    hint = yield from use.record(ending)
    return _followed_by(result, hint) if hint else result


def _followed_by(message: Message, text: str) -> Message:
    own = message.content
    block = {"type": "text", "text": text}
    content = paragraphs(own, text) if isinstance(own, str) else [*own, block]
    return message.model_copy(update={"content": content})
