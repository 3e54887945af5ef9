import type { Outcome } from '@failmemory/client';
import { stringifyJson } from '@failmemory/normalizer';
import { asObject, asText, type JsonObject } from '../tool-memory/json.js';
import { outcomeOfMcpResult } from '../tool-memory/outcomes.js';

const VERSION_KEY = 'io.modelcontextprotocol/protocolVersion';
/** Where a call's `_meta` names its conversation: our own key, then ChatGPT's, VS Code's and Codex's. */
const RUN_KEYS = ['failmemory/run', 'openai/session', 'vscode.conversationId', 'threadId'];
/** The server wants the user to open a URL first. The same call then works. */
const URL_ELICITATION_REQUIRED = -32042;

export interface ToolCall {
  tool: string;
  args: unknown;
  run: string | undefined;
}

/** The id 1 and the id "1" are different requests. */
export const idKey = (id: unknown): string => `${typeof id}:${String(id)}`;

const metaOf = (request: JsonObject) => asObject(asObject(request.params)?._meta) ?? {};

/** From protocol version 2026-07-28 on, each request names its version and there is no session. */
export function statelessVersionOf(request: JsonObject): string | undefined {
  return asText(metaOf(request)[VERSION_KEY]);
}

function runOf(request: JsonObject): string | undefined {
  const meta = metaOf(request);
  return RUN_KEYS.map((key) => asText(meta[key])).find(Boolean);
}

/** Reads a `tools/call` whose answer will be its outcome. */
export function toolCallIn(message: JsonObject): ToolCall | undefined {
  const params = asObject(message.params) ?? {};
  const tool = asText(params.name);
  if (message.method !== 'tools/call' || message.id == null || !tool) return undefined;
  // A task ends later, and a call that carries the user's input continues an earlier one.
  if ((params.task ?? params.inputResponses ?? params.requestState) != null) return undefined;
  return { tool, args: params.arguments ?? {}, run: runOf(message) };
}

export function cancellationIn(message: JsonObject): JsonObject | undefined {
  return message.method === 'notifications/cancelled' ? asObject(message.params) : undefined;
}

/** Returns `undefined` for an answer that is no outcome, such as a request for input. */
export function outcomeOf(response: JsonObject): Outcome | undefined {
  const error = asObject(response.error);
  if (error) {
    if (error.code === URL_ELICITATION_REQUIRED) return undefined;
    // The proxy's own HTTP transport puts its failures here.
    const { status, code, headers, body } = asObject(asObject(error.data)?.transport) ?? {};
    return {
      status_code: typeof status === 'number' ? status : undefined,
      error_code: asText(code) ?? (typeof error.code === 'number' ? error.code : 'tool_error'),
      error_message: asText(body) ?? asText(error.message),
      response_headers: asObject(headers) as Outcome['response_headers'],
    };
  }
  const result = asObject(response.result);
  if (!result || result.task || (result.resultType ?? 'complete') !== 'complete') return undefined;
  return outcomeOfMcpResult(result);
}

export function stopLine(request: JsonObject, text: string): string {
  const result = { content: [{ type: 'text', text }], isError: true };
  const versioned = statelessVersionOf(request) ? { ...result, resultType: 'complete' } : result;
  return `${stringifyJson({ jsonrpc: '2.0', id: request.id, result: versioned })}\n`;
}

/** A JSON-RPC error has no content, so there the hint follows its message. */
export function withHint(response: JsonObject, text: string): JsonObject {
  const error = asObject(response.error);
  if (error) {
    const message = `${asText(error.message) ?? ''}\n\n${text}`;
    return { ...response, error: { ...error, message } };
  }
  const result = asObject(response.result);
  const content: unknown[] = Array.isArray(result?.content) ? result.content : [];
  return { ...response, result: { ...result, content: [...content, { type: 'text', text }] } };
}

/** Returns `undefined` for a message that is nested too deeply to write. It then passes unchanged. */
export function lineOf(message: JsonObject): string | undefined {
  try {
    return `${stringifyJson(message)}\n`;
  } catch {
    return undefined;
  }
}
