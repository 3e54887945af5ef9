import { asObject, asText, type JsonObject } from '../tool-memory/json.js';
import type { HeaderPairs } from './http-endpoint.js';
import { statelessVersionOf } from './messages.js';

/** Printable ASCII with no space at its ends, which does not look like an encoded value. */
const PLAIN_VALUE = /^(?!=\?base64\?)[\x21-\x7e](?:[\t\x20-\x7e]*[\x21-\x7e])?$/;

/** The parameter that `Mcp-Name` repeats, by method. */
const NAME_PARAMETERS: [RegExp, string][] = [
  [/^(?:tools\/call|prompts\/get|events\/(?:poll|stream|subscribe|unsubscribe))$/, 'name'],
  [/^resources\/read$/, 'uri'],
  [/^tasks\/(?:get|update|cancel)$/, 'taskId'],
];

/**
 * A server without sessions refuses a request whose headers do not repeat its method, its name and
 * the arguments that a tool's schema marks with `x-mcp-header`. A host on stdio sends no headers.
 */
export class RequestHeaders {
  readonly #schemas = new Map<unknown, unknown>();

  learn(tools: unknown): void {
    for (const tool of Array.isArray(tools) ? tools.map(asObject) : []) {
      this.#schemas.set(tool?.name, tool?.inputSchema);
    }
  }

  of(request: JsonObject): HeaderPairs {
    const version = statelessVersionOf(request);
    if (!version) return [];
    const method = String(request.method);
    const params = asObject(request.params) ?? {};
    const nameParameter = NAME_PARAMETERS.find(([methods]) => methods.test(method))?.[1];
    const schema = method === 'tools/call' ? this.#schemas.get(params.name) : undefined;
    return [
      ...header('mcp-protocol-version', version),
      ...header('mcp-method', method),
      ...header('mcp-name', nameParameter && params[nameParameter]),
      ...argumentHeaders(schema, params.arguments),
    ];
  }
}

function argumentHeaders(schema: unknown, value: unknown): HeaderPairs {
  const { properties, 'x-mcp-header': marked } = asObject(schema) ?? {};
  const name = asText(marked);
  if (name) return header(`mcp-param-${name}`, value);
  return Object.entries(asObject(properties) ?? {}).flatMap(([key, child]) =>
    argumentHeaders(child, asObject(value)?.[key]),
  );
}

function header(name: string, value: unknown): HeaderPairs {
  if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return [];
  const text = String(value);
  const encoded = `=?base64?${Buffer.from(text).toString('base64')}?=`;
  return [[name, PLAIN_VALUE.test(text) ? text : encoded]];
}
