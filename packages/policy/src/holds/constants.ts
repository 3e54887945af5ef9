const SECOND = 1000;
const MINUTE = 60 * SECOND;

/** The numbers of the policy. */
export const POLICY = {
  /** A guessed wait lasts `firstMs`, times `growth` for each failed probe: about a tenth of the outage. */
  wait: { firstMs: SECOND, growth: 1.1, maxMs: 30 * SECOND, maxWideMs: 10 * SECOND },
  /** A guessed stop lasts as long as the failure has lasted, within these bounds. */
  stop: { minMs: 5 * SECOND, maxMs: 60 * MINUTE, maxWideMs: 30 * SECOND },
  /** An agent that polls may probe a stop after `minMs`, or after `ageShare` of the failure's age. */
  poll: { minMs: SECOND, ageShare: 0.1 },
  /** Allows for a report's delay, so that an agent that retries exactly on time is let through. */
  slackMs: 100,
  /** For callers that answer in the upstream's place. */
  enforcing: { probeMs: 250, minStateAgeMs: MINUTE, roundingMs: SECOND },
  maxAgents: 8,
  refusedSignatures: { failures: 3, ageMs: SECOND },
  /** Even after `Retry-After: 0`, one caller goes first. */
  shortestHoldMs: 50,
  /** A failure that comes this long after a `wait` ended starts a new hold. */
  growthMemoryMs: MINUTE,
  /** Others wait for a probe as long as the failed call took plus `spareMs`; after one failure, `firstMs`. */
  lease: { firstMs: SECOND, minMs: 2 * SECOND, spareMs: SECOND, maxMs: 2 * MINUTE },
  widening: {
    failures: 3,
    windowMs: MINUTE,
    /**
     * A hold that nobody probes is dropped this long after its end. Until then clients look up every
     * call to its endpoint or host, so one that binds few calls goes sooner.
     */
    unprobedMs: { wide: 5 * MINUTE, only: 30 * SECOND, shrunk: 5 * SECOND },
  },
  /** Bounds on the row of an endpoint or a host. */
  row: { holds: 48, answers: 12, routes: 32, failures: 24, alike: 6, worked: 8, operations: 8 },
  /** After this many failed probes that writes prompted, only a write to the same path prompts one. */
  earlyProbes: 3,
  /** A success up to this late counts as new, because reports travel at different speeds. */
  lateSuccessMs: 500,
  /** A host keeps its latest successes, so that a failure reported after them holds nobody. */
  pastSuccesses: { maxRemembered: 16, memoryMs: 10 * MINUTE },
  health: {
    halfLifeMs: 2 * MINUTE,
    /** Counts are scaled down to this, so that a long good past does not hide a change. */
    maxSample: 200,
    minSuccesses: 4,
    /** Allowed lookups are a weaker sign than reported successes. */
    minLetThrough: 15,
    /** If this many lookups were allowed between two failures, one of those calls worked. */
    letThroughBetween: 3,
    /** A streak of failures less likely than this, at the usual failure rate, is an outage. */
    outageOdds: 1e-5,
    minStreak: 3,
    maxStreak: 10,
    streakMemoryMs: MINUTE,
  },
  /** How many workspaces must have seen a failure before it is shared. */
  sharedQuorum: 3,
} as const;
