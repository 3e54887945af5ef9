import type { ExactRequest } from '@failmemory/client';
import { asObject, parseObject } from '../tool-memory/json.js';

/** Some hosts give JSON as text. */
export function decoded(value: unknown): unknown {
  return (typeof value === 'string' && parseObject(value)) || value;
}

export function builtInCall(host: string, tool: string, payload: unknown): ExactRequest {
  return { protocol: 'tool', action: 'call', target: `${host}/${tool}`, payload };
}

/** The model words a command's description anew each time, and it changes nothing. */
export function shellCall(host: string, tool: string, input: unknown): ExactRequest {
  const { description: _, ...command } = asObject(input) ?? {};
  return builtInCall(host, tool, command);
}
