import type { ExactRequest, Outcome } from '@failmemory/client';
import type { JsonObject } from '../tool-memory/json.js';

type HookEvent =
  | { type: 'start' }
  | { type: 'before'; call: ExactRequest }
  | { type: 'after'; call: ExactRequest; outcome: Outcome };

/** What the printed settings are to run. */
interface HookEntry {
  command: string;
  timeoutSeconds: number;
  /** Whether the hook also runs before calls. */
  before: boolean;
}

/** One agent host's hook format. No answer may say "allow", as that would grant a permission. */
export interface Host {
  /** Returns `undefined` for an event that tells us nothing, such as a call that did not end. */
  read(event: JsonObject): HookEvent | undefined;
  /** The session is one client of the service. A subagent in it may be a run of its own. */
  callerOf(event: JsonObject): { session: string | undefined; run: string | undefined };
  stop(reason: string): object;
  /** The answer that shows the model `text`, at a start or after a failure. */
  tell(text: string, event: JsonObject): object;
  settingsFile: string;
  settings(entry: HookEntry): object;
}
