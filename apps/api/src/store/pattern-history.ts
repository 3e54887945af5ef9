import type { Hold } from '@failmemory/policy';
import { HOURLY, shifted } from '../common/buckets.js';
import { roundUp } from '../common/clock.js';
import type { FailureReport, ReportingAgent } from './changes.js';
import { encodeLastCall } from './last-call.js';
import type { Fix, PatternRecord } from './pattern-record.js';
import type { PatternExtras } from './records.js';

const MAX_FIXES = 3;
/** Further agents are neither counted nor listed, so that unique names cannot fill the database. */
const MAX_AGENTS = 1000;

export const agentDigestOf = ({ id }: ReportingAgent): number => parseInt(id.slice(0, 8), 16) | 0;

/** When a pattern leaves the watchlist. It is rounded up, so that most repeats leave the watchlist as it is. */
export const watchedUntil = (expiresAt: number, ttlMs: number) => roundUp(expiresAt, ttlMs / 20);

function latestFixes(fixes: Fix[]): Fix[] {
  if (fixes.length < 2) return fixes;
  return fixes
    .toSorted((a, b) => b.at - a.at)
    .filter((fix, index, all) => all.findIndex(({ text }) => text === fix.text) === index)
    .slice(0, MAX_FIXES);
}

function agentsAfter(earlier: readonly PatternRecord[], agent: ReportingAgent | null): number[] {
  const lists = earlier.map((pattern) => pattern.agentDigests);
  const known = lists.length > 1 ? [...new Set(lists.flat())] : (lists[0] ?? []);
  if (!agent || known.length >= MAX_AGENTS || known.includes(agentDigestOf(agent))) return known;
  return [...known, agentDigestOf(agent)];
}

/** The pattern after a failure. It takes over the history of every record in `earlier`. */
export function withFailure(
  earlier: readonly PatternRecord[],
  report: FailureReport,
  failureStreak: number,
  now: number,
  stored: PatternExtras | undefined,
): PatternRecord & PatternExtras {
  const { keys, request, failure } = report;
  const [{ id, hash, version }] = keys.patterns;
  const sum = (count: (pattern: PatternRecord) => number) =>
    earlier.reduce((total, pattern) => total + count(pattern), 0);
  const lastSeenAt = Math.max(now, ...earlier.map((pattern) => pattern.lastSeenAt));
  const hourlyReports = [1];
  for (const pattern of earlier) {
    shifted(pattern.hourlyReports, pattern.lastSeenAt, lastSeenAt, HOURLY).forEach(
      (count, age) => (hourlyReports[age] = (hourlyReports[age] ?? 0) + count),
    );
  }
  const agents = agentsAfter(earlier, report.agent);
  return {
    workspaceId: keys.workspaceId,
    id,
    hash,
    normVersion: version,
    host: keys.host,
    method: request.method,
    url: request.url,
    payloadShape: request.payload_shape,
    rules: request.rules,
    kind: failure.kind,
    statusCode: failure.statusCode,
    errorCode: failure.errorCode,
    errorMessage: report.message,
    state: 'failing',
    reportCount: sum((pattern) => pattern.reportCount) + 1,
    // Earlier versions counted agents without a limit.
    agentCount: Math.max(agents.length, ...earlier.map((pattern) => pattern.agentCount)),
    agentDigests: agents,
    hitCount: sum((pattern) => pattern.hitCount),
    note: earlier[0]?.note ?? null,
    failureStreak,
    hourlyReports,
    fixes: latestFixes(earlier.flatMap((pattern) => pattern.fixes)),
    lastCall: encodeLastCall(keys),
    supersededBy: null,
    groupId: report.group.id,
    firstSeenAt: Math.min(now, ...earlier.map((pattern) => pattern.firstSeenAt)),
    lastSeenAt,
    recoveredAt: null,
    expiresAt: now + failure.ttlMs,
    holds: stored?.holds ?? new Map<string, Hold>(),
    hasOtherHolds: stored?.hasOtherHolds,
  };
}

export function withFix<Pattern extends PatternRecord>(pattern: Pattern, fix: Fix): Pattern {
  return { ...pattern, fixes: latestFixes([fix, ...pattern.fixes]) };
}
