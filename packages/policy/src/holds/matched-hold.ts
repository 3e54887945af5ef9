import type { CallDigests } from './call.js';
import { enforcedPhase } from './enforcement.js';
import { advisedPhase, forCaller } from './guesses.js';
import { holdsOn, isOtherAgentsHold, mayPassWithNewSignature } from './hold-keys.js';
import { withHold } from './holds.js';
import { KIND_RULES } from './kinds.js';
import { isReleased } from './on-forget.js';
import { isLive, phaseOf, type Phase } from './phase.js';
import { forRoute, withProbe } from './routes.js';
import { LEVELS, type Hold, type Level, type PolicyState } from './state.js';

/** A hold that applies to a call. */
export interface MatchedHold {
  /** What it holds. */
  level: Level;
  /** Where it is stored. A hold on a request whose hash varies is stored with the endpoint. */
  storedAt: Level;
  key: string;
  /** With the timer and the probe of the call's route. */
  hold: Hold;
  phase: Phase;
}

export function matchedHolds(state: PolicyState, call: CallDigests, now: number): MatchedHold[] {
  const matches: MatchedHold[] = [];
  for (const storedAt of LEVELS) {
    for (const [key, stored] of holdsOn(state, storedAt, call)) {
      const own = forRoute(stored, call);
      if (!own || isOtherAgentsHold(own, call) || mayPassWithNewSignature(own, call)) continue;
      const hold = forCaller(own, call);
      // A lapsed hold on the request is kept, as it shows that this very call has failed.
      if (storedAt !== 'request' && !(isLive(stored, now) && isLive(hold, now))) continue;
      const level = hold.only === 'request' ? hold.only : storedAt;
      const released = level === 'request' && isReleased(hold, state, call);
      const timed = released
        ? { name: 'lapsed' as const, released }
        : phaseOf(hold, state, call, now);
      const phase = call.enforcing
        ? enforcedPhase(hold, timed, call, call.enforcing, level, now)
        : advisedPhase(hold, timed, call, now);
      matches.push({ level, storedAt, key, hold, phase });
    }
  }
  return matches;
}

const RANKS = { lapsed: 0, exempt: 1, due: 2, probing: 3, held: 4, named: 5, stop: 6 };

function rank({ hold, phase }: MatchedHold): number {
  if (phase.name !== 'held') return RANKS[phase.name];
  return KIND_RULES[hold.kind].action === 'stop'
    ? RANKS.stop
    : RANKS[hold.named ? 'named' : 'held'];
}

const endOf = ({ phase }: MatchedHold) => ('until' in phase ? phase.until : 0);

/** The hold that decides the advice: the strictest, then the longest, then the narrowest. */
export function strictestHold(
  state: PolicyState,
  call: CallDigests,
  now: number,
): MatchedHold | undefined {
  let best: MatchedHold | undefined;
  for (const next of matchedHolds(state, call, now)) {
    if (!best || (rank(next) - rank(best) || endOf(next) - endOf(best)) > 0) best = next;
  }
  return best;
}

/** The state after the call is told to probe. It is the probe of every hold that is due. */
export function onProbe(before: PolicyState, call: CallDigests, now: number): PolicyState {
  return matchedHolds(before, call, now).reduce((state, { storedAt, key, phase }) => {
    const stored = state[storedAt].holds.get(key);
    if (phase.name !== 'due' || !stored) return state;
    const probed = withProbe(stored, call, { at: now, early: phase.early });
    const holds = withHold(state[storedAt].holds, key, probed);
    return { ...state, [storedAt]: { ...state[storedAt], holds } };
  }, before);
}
