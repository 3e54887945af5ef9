import type { ExactRequest } from '@failmemory/client';
import type { JsonObject } from '../tool-memory/json.js';

export type ToolEvent = { call: ExactRequest; run: string | undefined } & (
  { type: 'before' } | { type: 'success' } | { type: 'failure'; message: string }
);

/** One agent host's hook format. No answer may say "allow", as that would grant a permission. */
export interface Host {
  /** Returns `undefined` for an event that says nothing about a tool. */
  read(event: JsonObject): ToolEvent | undefined;
  shellTool: string;
  stop(reason: string): object;
  hint(text: string, event: JsonObject): object;
  settingsFile: string;
  settings(command: string, timeoutSeconds: number): object;
}
