import { callerOf, requestHoldKey, sourceOf, type Hold } from '@failmemory/policy';
import { isCompact, lastCallOf } from './last-call.js';
import { keyOf, type InlineHold, type PatternSummary } from './records.js';
import type { HoldWrite, Writes } from './writes.js';

// Most patterns have one hold, on the call that was reported last. Its binding, cause and answer's
// body are already in the pattern's row, so only its other fields are stored, in that row too.

/** This is stored, so only add to its end. Times are in ms from the pattern's last report. */
type Encoded = [
  /** Null if there is no answer. */
  headers: Record<string, string> | null,
  /** 0 for none, which is shorter than `null`. */
  sharedSubject: string | 0,
  since: number,
  until: number,
  endTurn: number,
  /** From the pattern's expiry. */
  expiresAt: number,
  startTurn: number,
  answeredAt: number,
  named: 0 | 1,
  leaseMs: number,
  failures: number,
  features: Hold['features'] | null,
  agents: Hold['agents'] | null,
  others?: Partial<Hold>,
];

/** The fields that `Encoded` or the row gives. Any other goes into `others`, unless it has its usual value. */
const ENCODED = new Set([
  ...['kind', 'statusCode', 'errorCode', 'source', 'answer', 'since', 'until', 'endTurn'],
  ...['expiresAt', 'startTurn', 'named', 'leaseMs', 'failures', 'features', 'agents'],
]);
const USUAL: Partial<Hold> = { earlyProbes: 0, failedProbes: 0, probe: null };

/** The SQL for an inline hold without its answer. */
export const withoutAnswer = (column: string) => `jsonb_set(${column}::jsonb, '{0}', 'null')::json`;

/** The SQL for some fields of an inline hold, from the SQL for it and for its pattern's times. */
export function inlineHoldFields(column: string, lastSeenMs: string, expiresMs: string): string {
  const time = (base: string, index: number) => `${base} + (${column} ->> ${index})::float8`;
  return `nullif(${column} ->> 1, '0')::uuid AS shared_subject, ${time(lastSeenMs, 2)} AS since,
    ${time(lastSeenMs, 3)} AS until, ${time(lastSeenMs, 4)} AS end_turn, ${time(expiresMs, 5)} AS expiry`;
}

/** Gives `null` if the hold differs from the pattern's row, or is being probed and so changes often. */
function encodeInlineHold(pattern: PatternSummary, inline: InlineHold): string | null {
  if (!isCompact(pattern.lastCall)) return null;
  const call = lastCallOf(pattern);
  const { hold } = inline;
  const { kind, statusCode, errorCode, source, answer, failures } = hold;
  const fits =
    inline.binding === requestHoldKey(kind, call) &&
    kind === pattern.kind &&
    statusCode === pattern.statusCode &&
    errorCode === pattern.errorCode &&
    source === sourceOf(call) &&
    (!answer || (answer.body === pattern.errorMessage && answer.caller === callerOf(call)));
  if (!fits || hold.probe || failures === undefined) return null;

  const at = pattern.lastSeenAt;
  const encoded: Encoded = [
    answer?.headers ?? null,
    inline.sharedSubject ?? 0,
    hold.since - at,
    hold.until - at,
    hold.endTurn - at,
    hold.expiresAt - pattern.expiresAt,
    hold.startTurn - at,
    (answer?.at ?? at) - at,
    hold.named ? 1 : 0,
    hold.leaseMs,
    failures,
    hold.features,
    hold.agents,
  ];
  const others = (Object.keys(hold) as (keyof Hold)[]).filter(
    (name) => hold[name] !== USUAL[name] && !ENCODED.has(name),
  );
  if (others.length > 0) encoded.push(Object.fromEntries(others.map((name) => [name, hold[name]])));
  return JSON.stringify(encoded);
}

export function inlineHoldOf(pattern: PatternSummary): InlineHold | undefined {
  // If version 0.1 has stored a report since, the row describes another call.
  if (pattern.inlineHold === null || !isCompact(pattern.lastCall)) return undefined;
  const call = lastCallOf(pattern);
  const { kind, statusCode, errorCode, errorMessage: body, lastSeenAt: at } = pattern;
  const [
    headers,
    sharedSubject,
    since,
    until,
    endTurn,
    expiresAt,
    startTurn,
    answeredAt,
    named,
    leaseMs,
    failures,
    features,
    agents,
    others,
  ] = JSON.parse(pattern.inlineHold) as Encoded;
  const hold: Hold = {
    kind,
    statusCode,
    errorCode,
    since: at + since,
    named: named === 1,
    features: features ?? undefined,
    source: sourceOf(call),
    leaseMs,
    earlyProbes: 0,
    failedProbes: 0,
    probe: null,
    agents: agents ?? undefined,
    answer: headers ? { headers, body, caller: callerOf(call), at: at + answeredAt } : undefined,
    until: at + until,
    startTurn: at + startTurn,
    endTurn: at + endTurn,
    expiresAt: pattern.expiresAt + expiresAt,
    failures,
  };
  return {
    binding: requestHoldKey(kind, call) ?? '',
    hold: Object.assign(hold, others),
    sharedSubject: sharedSubject || null,
  };
}

/** Puts each hold that fits into its pattern's write. Gives those that are left for `holds`. */
export function placeHolds(writes: Writes): HoldWrite[] {
  const left: HoldWrite[] = [];
  for (const write of writes.holds.values()) {
    const { hold, binding, sharedSubject } = write;
    // A hold that has a row keeps it, or two callers that take turns would move theirs each time.
    if (write.hasRow) left.push(write);
    else if (hold) {
      const owner = writes.patterns.get(keyOf(write.workspaceId, write.id));
      const encoded = owner && encodeInlineHold(owner.pattern, { hold, binding, sharedSubject });
      if (encoded) owner.inlineHold = encoded;
      else left.push(write);
    }
  }
  return left;
}
