import { warn } from '../terminal.js';
import { asText, parseObject } from '../tool-memory/json.js';
import {
  isStopText,
  NEW_CONNECTION_MS,
  ToolMemory,
  type MemoryFlags,
} from '../tool-memory/tool-memory.js';
import { HOSTS, type HostName } from './hosts.js';

const NO_OPINION = {};

/** The answer to one event of a host. It takes at most one request. */
export async function answerEvent(name: HostName, text: string, flags: MemoryFlags) {
  const host = HOSTS[name];
  // Some hosts on Windows start their JSON with a byte order mark.
  const input = parseObject(text.replace(/^\uFEFF/, ''));
  if (!input) warn('The event on stdin is not a JSON object. The call goes ahead.');
  const event = input && host.read(input);
  if (!event) return NO_OPINION;
  if (event.type === 'after' && isStopText(asText(event.outcome.error_message) ?? ''))
    return NO_OPINION;

  dropUnfilledVariables();
  const { session: clientId, run } = host.callerOf(input);
  const defaults = { agent: name, clientId, run, watch: false, timeoutMs: NEW_CONNECTION_MS };
  const memory = ToolMemory.connect(flags, defaults);
  if (!memory) return NO_OPINION;
  if (event.type === 'before') {
    const reason = await memory.check(event.call);
    return reason ? host.stop(reason) : NO_OPINION;
  }
  const lessons =
    event.type === 'start'
      ? (await memory.briefing()).text
      : await memory.report(event.call, event.outcome);
  return lessons ? host.tell(lessons, input) : NO_OPINION;
}

/** Where its settings pass on a variable that is not set, Gemini CLI leaves `$NAME` as the value. */
function dropUnfilledVariables(): void {
  for (const [name, value] of Object.entries(process.env)) {
    if (value === `$${name}`) delete process.env[name];
  }
}
