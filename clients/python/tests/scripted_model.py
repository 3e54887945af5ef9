"""OpenAI's API for a model that makes the tool calls which the user's message lists, then ends."""

import json

USAGE = {"prompt_tokens": 1, "completion_tokens": 1, "total_tokens": 2}


def answer(path, body):
    request = json.loads(body)
    return (respond if path.endswith("/responses") else complete)(request)


def next_call(prompt, step):
    script = json.loads(prompt) if prompt.startswith("[") else [["weather", {"city": "Oslo"}]]
    if step < len(script):
        return {"name": script[step][0], "arguments": json.dumps(script[step][1])}
    return None


def complete(request):
    messages = request["messages"]
    results = [message for message in messages if message["role"] == "tool"]
    prompt = next(message["content"] for message in messages if message["role"] == "user")
    message = {"role": "assistant", "content": "Done."}
    if call := next_call(prompt, len(results)):
        calls = [{"index": 0, "id": f"call_{len(results)}", "type": "function", "function": call}]
        message = {"role": "assistant", "tool_calls": calls}
    ending = {"index": 0, "finish_reason": "tool_calls" if call else "stop"}
    head = {"id": f"turn-{len(results)}", "created": 1, "model": "scripted", "usage": USAGE}
    if not request.get("stream"):
        choices = [{**ending, "message": message}]
        return 200, {**head, "object": "chat.completion", "choices": choices}
    choices = [{"index": 0, "delta": message}, {**ending, "delta": {}}]
    chunks = [{**head, "object": "chat.completion.chunk", "choices": [one]} for one in choices]
    events = [f"data: {data}\n\n".encode() for data in [*map(json.dumps, chunks), "[DONE]"]]
    return 200, events, {"content-type": "text/event-stream"}


def respond(request):
    step = sum(item.get("type") == "function_call_output" for item in request["input"])
    text = {"type": "output_text", "text": "Done.", "annotations": []}
    item = {"type": "message", "role": "assistant", "content": [text]}
    if call := next_call("", step):
        item = {"type": "function_call", "call_id": f"call_{step}", **call}
    output = [{"id": f"item_{step}", "status": "completed", **item}]
    head = {"id": f"turn_{step}", "object": "response", "created_at": 1, "model": "scripted"}
    return 200, {**head, "status": "completed", "output": output}
