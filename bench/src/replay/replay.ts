import type { Briefing, LookupResult, ReportResult } from '@failmemory/client';
import { turnsOf, type RecordedCall } from './recording.js';

export interface Figures {
  calls: number;
  failures: number;
  /** Failures whose lesson was on their run's briefing, and those where it only quoted the error. */
  briefed: number;
  briefedByQuote: number;
  /** Calls that were told `stop`, by how they really ended. */
  stoppedFailures: number;
  stoppedSuccesses: number;
}

export interface Replayed {
  figures: Figures;
  /** What a run would be told after the last one. */
  briefing: string;
  hints: { call: RecordedCall; hint: string }[];
}

interface Service {
  url: string;
  agentKey: string;
  adminKey: string;
}

/** As the hooks do, it leaves out a command's description, which the model words anew each time. */
function payloadOf(args: unknown): unknown {
  if (typeof args !== 'object' || args === null || !('command' in args)) return args;
  return { ...args, description: undefined };
}

const requestOf = ({ run, server, tool, args }: RecordedCall) => ({
  protocol: 'mcp',
  action: 'tools/call',
  target: `${server}/${tool}`,
  payload: payloadOf(args),
  run,
});

const outcomeOf = ({ ok, msg }: RecordedCall) =>
  ok ? { outcome: 'success' } : { error_code: 'tool_error', error_message: msg };

function callerOf(url: string, key: string) {
  return async <Answer>(method: string, path: string, body?: object, where = path) => {
    const headers = { authorization: `Bearer ${key}` };
    const response = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
    const answer = (await response.json()) as Answer & { detail?: string; title?: string };
    if (response.ok) return answer;
    throw new Error(`${where}: the service refused it. ${answer.detail ?? answer.title ?? ''}`);
  };
}

/** Plays an operator who approves whatever is offered. The list waits for the latest reports. */
async function approveAll(admin: ReturnType<typeof callerOf>): Promise<void> {
  type Page = { data: { id: string; draft: object | null }[]; next_cursor: string | null };
  const ids: string[] = [];
  for (let cursor: string | null = '0'; cursor;) {
    const page: Page = await admin<Page>('GET', `/v1/lessons?limit=200&cursor=${cursor}`);
    ids.push(...page.data.filter(({ draft }) => draft).map(({ id }) => id));
    cursor = page.next_cursor;
  }
  for (const id of ids) await admin('PUT', `/v1/lessons/${id}`, { approved: true });
}

/**
 * Briefs each run at its start, looks each call up, and reports its recorded outcome whatever was said.
 * @param betweenTurns Where the model would think.
 */
export async function replay(
  calls: readonly RecordedCall[],
  service: Service,
  betweenTurns?: () => unknown,
): Promise<Replayed> {
  const agent = callerOf(service.url, service.agentKey);
  const brief = async (run?: string) => {
    await approveAll(callerOf(service.url, service.adminKey));
    return agent<Briefing>('POST', '/v1/briefing', { run });
  };
  const briefings = new Map<string, Briefing>();
  const stops: RecordedCall[] = [];
  const toldLines: string[] = [];
  const hints: Replayed['hints'] = [];
  for (const turn of turnsOf(calls)) {
    for (const call of turn) {
      if (!briefings.has(call.run)) briefings.set(call.run, await brief(call.run));
      const { advice } = await agent<LookupResult>(
        'POST',
        '/v1/lookup',
        requestOf(call),
        call.where,
      );
      if (advice.action === 'stop') stops.push(call);
    }
    for (const call of turn) {
      const report = { ...requestOf(call), ...outcomeOf(call) };
      const { group, hint } = await agent<ReportResult>('POST', '/v1/report', report, call.where);
      const told = briefings.get(call.run)?.lessons.find(({ group_id }) => group_id === group?.id);
      if (told) toldLines.push(told.line);
      if (hint) hints.push({ call, hint });
    }
    await betweenTurns?.();
  }
  const figures = {
    calls: calls.length,
    failures: calls.filter(({ ok }) => !ok).length,
    briefed: toldLines.length,
    briefedByQuote: toldLines.filter((line) => line.includes('The error was: "')).length,
    stoppedFailures: stops.filter(({ ok }) => !ok).length,
    stoppedSuccesses: stops.filter(({ ok }) => ok).length,
  };
  return { figures, briefing: (await brief()).text, hints };
}
