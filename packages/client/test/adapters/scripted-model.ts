import { json } from 'node:stream/consumers';
import { listen } from '../support/servers.js';

const textOf = (content) =>
  typeof content === 'string' ? content : content.map(({ text }) => text).join('');

/**
 * OpenAI's chat completions, streamed or whole, and its Responses API, whole. `script(question)` gives
 * the tool calls to make, one a turn, as `[name, arguments]`. Then the model repeats the last result.
 */
export async function startModel(script) {
  const transcripts = new Map();
  const { url } = await listen(async (request, response) => {
    const { input, instructions, messages = input, tools, stream } = await json(request);
    const texts = (...roles) =>
      messages
        .filter(({ role, type }) => roles.includes(role ?? type))
        .map(({ content, output }) => textOf(content ?? output));
    const [[question], results] = [texts('user'), texts('tool', 'function_call_output')];
    const system = instructions ?? texts('system', 'developer').join('\n');
    transcripts.set(question, { messages, tools, system, results });

    const [name, args] = script(question)[results.length] ?? [];
    const turn = {
      id: `turn_${results.length}`,
      call: name && { name, arguments: JSON.stringify(args) },
      text: results.at(-1) ?? 'Hello.',
    };
    response.setHeader('content-type', stream ? 'text/event-stream' : 'application/json');
    response.end(input ? asResponse(turn) : asCompletion(turn, stream));
  });
  return { url, transcripts };
}

function asCompletion({ id, call, text }, stream) {
  const tool_calls = [{ index: 0, id, type: 'function', function: call }];
  const message = { role: 'assistant', ...(call ? { tool_calls } : { content: text }) };
  const finish_reason = call ? 'tool_calls' : 'stop';
  const usage = { prompt_tokens: 1, completion_tokens: 1, total_tokens: 2 };
  const answer = (choice) =>
    JSON.stringify({
      id,
      created: 1,
      model: 'scripted',
      choices: [{ index: 0, ...choice }],
      usage,
    });
  if (!stream) return answer({ message, finish_reason });
  const events = [answer({ delta: message }), answer({ delta: {}, finish_reason }), '[DONE]'];
  return events.map((data) => `data: ${data}\n\n`).join('');
}

function asResponse({ id, call, text }) {
  const content = [{ type: 'output_text', text, annotations: [] }];
  const item = call
    ? { type: 'function_call', call_id: id, ...call }
    : { type: 'message', role: 'assistant', content };
  const status = 'completed';
  return JSON.stringify({ id, object: 'response', status, output: [{ id, status, ...item }] });
}
