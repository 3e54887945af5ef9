import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

export const ANSWER = 'It is sunny.';
/** The first call lacks its argument, so that there is a failure to report. */
const CALLS = ['{}', '{"city":"Oslo"}'];

/** A model on loopback that calls the `weather` tool twice and then answers, in both of OpenAI's APIs. */
export async function startModel() {
  const server = createServer(async (request, response) => {
    const { messages, input, model } = await json(request);
    const turn = [messages ?? input].flat().filter(isToolResult).length;
    const answer = (messages ? completion : responseOf)(`call_${turn}`, CALLS[turn]);
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify({ id: `answer_${turn}`, model, ...answer }));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/v1`, close: () => server.close() };
}

const isToolResult = ({ role, type }) => role === 'tool' || type === 'function_call_output';

function completion(id, args) {
  const calls = [{ id, type: 'function', function: { name: 'weather', arguments: args } }];
  const message = args ? { content: null, tool_calls: calls } : { content: ANSWER };
  return {
    object: 'chat.completion',
    created: 1,
    choices: [
      {
        index: 0,
        message: { role: 'assistant', ...message },
        finish_reason: args ? 'tool_calls' : 'stop',
      },
    ],
    usage: { prompt_tokens: 1, completion_tokens: 1, total_tokens: 2 },
  };
}

function responseOf(id, args) {
  const item = args
    ? { type: 'function_call', call_id: id, name: 'weather', arguments: args }
    : {
        type: 'message',
        role: 'assistant',
        content: [{ type: 'output_text', text: ANSWER, annotations: [] }],
      };
  return {
    object: 'response',
    created_at: 1,
    status: 'completed',
    output: [{ id: `item_${id}`, status: 'completed', ...item }],
  };
}
