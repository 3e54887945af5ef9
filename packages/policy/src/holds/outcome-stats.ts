import { POLICY } from './constants.js';
import type { EventTime } from './events.js';
import type { OutcomeStats } from './state.js';

const RULES = POLICY.health;

export function afterSuccesses(
  stats: OutcomeStats,
  count: number,
  timestamp: number,
  now: number,
): OutcomeStats {
  const present = faded(stats, now);
  const next = timestamp >= present.runTimestamp ? endStreak(present) : present;
  return { ...next, successes: next.successes + count };
}

export function afterFailure(
  stats: OutcomeStats,
  letThrough: number,
  time: EventTime,
): OutcomeStats {
  let next = faded(stats, time.now);
  if (someWorked(letThrough)) {
    // One of the allowed lookups was for this failed call.
    next = { ...endStreak(next), letThrough: next.letThrough + letThrough - 1 };
  } else if (time.timestamp - next.runTimestamp > RULES.streakMemoryMs) {
    next = endStreak(next);
  }
  return { ...next, run: next.run + 1, runTimestamp: time.timestamp };
}

/** Whether so many lookups were allowed since the last failure that one call must have worked. */
export function someWorked(letThrough: number): boolean {
  return letThrough >= RULES.letThroughBetween;
}

/** Whether enough calls have worked to speak of a usual failure rate. */
export function hasSignOfSuccess(stats: OutcomeStats): boolean {
  return stats.successes >= RULES.minSuccesses || stats.letThrough >= RULES.minLetThrough;
}

/** The failures in a row that mean an outage: one, or more where calls mostly succeed. */
export function outageStreak(stats: OutcomeStats): number {
  const rate = failureRate(stats);
  return hasSignOfSuccess(stats) && rate < 0.5 ? unlikelyStreak(rate) : 1;
}

function failureRate({ successes, letThrough, failures }: OutcomeStats): number {
  // Smoothed, so that a record without failures does not give a rate of zero.
  return (failures + 0.5) / (successes + letThrough + failures + 1);
}

function unlikelyStreak(rate: number): number {
  const streak = Math.ceil(Math.log(RULES.outageOdds) / Math.log(rate));
  return Math.min(Math.max(streak, RULES.minStreak), RULES.maxStreak);
}

/** Counts only as much of the streak as chance explains, so that an outage does not raise the usual failure rate. */
export function endStreak(stats: OutcomeStats): OutcomeStats {
  if (stats.run === 0) return stats;
  const byChance = Math.min(stats.run, unlikelyStreak(failureRate(stats)));
  return { ...stats, failures: stats.failures + byChance, run: 0 };
}

function faded(stats: OutcomeStats, now: number): OutcomeStats {
  const sample = stats.successes + stats.letThrough + stats.failures;
  const weight = Math.min(
    0.5 ** (Math.max(0, now - stats.at) / RULES.halfLifeMs),
    RULES.maxSample / sample,
  );
  return {
    ...stats,
    at: now,
    successes: stats.successes * weight,
    letThrough: stats.letThrough * weight,
    failures: stats.failures * weight,
  };
}
