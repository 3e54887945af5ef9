"""The OpenAI Agents SDK: `agent = with_failmemory(Agent(name=..., tools=...))`."""

import copy
import inspect
import uuid
from contextlib import AbstractContextManager
from contextvars import ContextVar
from typing import Any, TypeVar

from agents import Agent, FunctionTool, ModelBehaviorError, RunContextWrapper, get_current_trace
from agents.tool_context import ToolContext

from ._agent_tools import AgentTools, ending_of, in_conversation, invalid_arguments, paragraphs
from ._client import FailMemory
from ._tools import member
from ._waiting import run_async

__all__ = ["with_failmemory"]

AnyAgent = TypeVar("AnyAgent", bound=Agent[Any])

#: What the tool that is running has raised. The SDK turns that into a text which hides it.
_handled: ContextVar[list[Exception]] = ContextVar("failmemory_handled")


def with_failmemory(
    agent: AnyAgent, name: str = "tools", *, memory: FailMemory | None = None
) -> AnyAgent:
    """Applies the memory to an agent's function tools, and returns that agent.

    A trace's `group_id` is a run. Without one, each `Runner.run` is.

    Args:
        name: The tools are reported as `name/tool`. Agents that use one name share their lessons.
        memory: Default: the installed client, or one that the environment configures.
    """
    tools, own = AgentTools(name, memory), agent.instructions

    async def instructions(context: RunContextWrapper[Any], agent: Agent[Any]) -> Any:
        text = own(context, agent) if callable(own) else own
        text = await text if inspect.isawaitable(text) else text
        names = [tool.name for tool in agent.tools if isinstance(tool, FunctionTool)]
        with _in_run(context):
            briefing = await run_async(tools.briefing(names))
        return paragraphs(text, briefing) if briefing and briefing not in (text or "") else text

    agent.instructions = instructions
    agent.tools = [_guarded(tools, tool) if _can_guard(tool) else tool for tool in agent.tools]
    return agent


def _in_run(context: RunContextWrapper[Any]) -> AbstractContextManager[None]:
    # `usage` is the one object that all of a run's contexts share.
    own = vars(context.usage).setdefault("_failmemory_run", uuid.uuid4().hex)
    return in_conversation(member(get_current_trace(), "group_id") or own)


def _can_guard(tool: Any) -> bool:
    # The SDK checks the arguments for a rule of approval only if it sees the tool's own invoker.
    unguarded = isinstance(tool, FunctionTool) and tool.on_invoke_tool.__module__ != __name__
    return unguarded and not callable(tool.needs_approval)


def _guarded(tools: AgentTools, given: Any) -> FunctionTool:
    own = copy.copy(given)
    if on_handled := getattr(own.on_invoke_tool, "_on_handled_error", None):

        def note_error(tool: FunctionTool, error: Exception, *rest: Any) -> None:
            _handled.get().append(error)
            on_handled(tool, error, *rest)

        own.on_invoke_tool._on_handled_error = note_error
    # Our words would not fit the schema of its output.
    takes_text = not member(own, "output_json_schema")

    async def invoke(context: ToolContext[Any], arguments: str) -> Any:
        with _in_run(context):
            use = tools.use(own.name, arguments or {})
            if takes_text and (stop := await run_async(use.check())):
                return str(stop)
            errors: list[Exception] = []
            token = _handled.set(errors)
            try:
                output = await own.on_invoke_tool(context, arguments)
            except Exception as error:
                await run_async(use.record(_ending_of_error(error)))
                raise
            finally:
                _handled.reset(token)
            ending = _ending_of_error(errors[0]) if errors else ending_of(output)
            hint = await run_async(use.record(ending))
            return paragraphs(str(output), hint) if hint and takes_text else output

    guarded: FunctionTool = copy.copy(given)
    guarded.on_invoke_tool = invoke
    return guarded


def _ending_of_error(error: Exception) -> object:
    is_schema = isinstance(error, ModelBehaviorError) and "Invalid JSON input" in str(error)
    return invalid_arguments(error) if is_schema else error
