import { HOURLY, shifted } from '../common/buckets.js';
import { roundUp } from '../common/clock.js';
import type { FailureReport } from './changes.js';
import { encodeLastCall } from './last-call.js';
import type { Fix, PatternRecord } from './records.js';

const MAX_FIXES = 3;

/** When a pattern's watchlist entry ends. It is rounded, so that most reports need not announce it. */
export const watchedUntil = (expiresAt: number, ttlMs: number) => roundUp(expiresAt, ttlMs / 20);

function latestFixes(fixes: Fix[]): Fix[] {
  if (fixes.length < 2) return fixes;
  return fixes
    .toSorted((a, b) => b.at - a.at)
    .filter((fix, index, all) => all.findIndex(({ text }) => text === fix.text) === index)
    .slice(0, MAX_FIXES);
}

/** The pattern after a failure. It takes over the history of every record in `earlier`. */
export function withFailure(
  earlier: readonly PatternRecord[],
  report: FailureReport,
  failureStreak: number,
  { now, compact }: { now: number; compact: boolean },
): PatternRecord {
  const { keys, request, failure } = report;
  const [{ hash, version }] = keys.patterns;
  const sum = (count: (pattern: PatternRecord) => number) =>
    earlier.reduce((total, pattern) => total + count(pattern), 0);
  const lastSeenAt = Math.max(now, ...earlier.map((pattern) => pattern.lastSeenAt));
  const hourlyReports = [1];
  for (const pattern of earlier) {
    shifted(pattern.hourlyReports, pattern.lastSeenAt, lastSeenAt, HOURLY).forEach(
      (count, age) => (hourlyReports[age] = (hourlyReports[age] ?? 0) + count),
    );
  }
  return {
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
    agentCount: sum((pattern) => pattern.agentCount),
    hitCount: sum((pattern) => pattern.hitCount),
    note: earlier[0]?.note ?? null,
    failureStreak,
    hourlyReports,
    fixes: latestFixes(earlier.flatMap((pattern) => pattern.fixes)),
    lastCall: encodeLastCall(keys, compact),
    inlineHold: null,
    supersededBy: null,
    groupId: report.group.id,
    firstSeenAt: Math.min(now, ...earlier.map((pattern) => pattern.firstSeenAt)),
    lastSeenAt,
    recoveredAt: null,
    expiresAt: now + failure.ttlMs,
  };
}

export function withFix(pattern: PatternRecord, fix: Fix): PatternRecord {
  return { ...pattern, fixes: latestFixes([fix, ...pattern.fixes]) };
}
