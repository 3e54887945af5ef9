// Refusing a tool call saves little, as the model's turn is spent either way, and a wrong refusal
// costs the task. So a stop binds only the run that is looping, and asking again always gets a probe.
import type { Kind } from '@failmemory/contract';
import type { Fault } from './tool-errors.js';

/** An older failure says nothing of the run's state. */
export const FAILURE_LIFE_MS = 30 * 60_000;
const MAX_FAILURES = 16;
/** The most failed probes that still double the refusals. */
const MAX_DOUBLINGS = 5;

/** The latest failure of one exact call in a run. It is stored as JSON: add only optional fields. */
export interface RunFailure {
  /** Keyed digests of the exact call with its credential, and of its tool or route. */
  call: string;
  endpoint: string;
  group: string;
  kind: Kind;
  fault: Fault;
  /** Whether a mere read may cure it. */
  endsOnRead: boolean;
  at: number;
  /** How often the call has failed alike, with nothing changed in between. */
  repeats: number;
  /** Lookups that were answered since. */
  asked: number;
  failedProbes: number;
  /** Whether its tool or route has worked since. */
  passed: boolean;
}

/** The latest first. */
export type RunFailures = readonly RunFailure[];

export type NewFailure = Omit<RunFailure, 'at' | 'repeats' | 'asked' | 'failedProbes' | 'passed'>;

const isRecent = (failure: RunFailure, now: number) => now - failure.at < FAILURE_LIFE_MS;

function failuresToStop({ fault, kind }: RunFailure): number {
  if (fault === 'state') return 2;
  // Timed holds cover an outage or a limit, but end before a model has taken its turn.
  if (fault === 'service') return kind === 'timeout' ? 2 : Infinity;
  return 1;
}

/** The failure that stops a repeat of the call. `isRefused` says whether this attempt may probe. */
export function stopFor(run: RunFailures, call: string, now: number): RunFailure | undefined {
  const own = run.find((failure) => failure.call === call);
  return own && isRecent(own, now) && own.repeats >= failuresToStop(own) ? own : undefined;
}

const refusalsOf = ({ failedProbes }: RunFailure) => 2 ** Math.min(failedProbes, MAX_DOUBLINGS);

export const isRefused = (stop: RunFailure): boolean => stop.asked < refusalsOf(stop);

export const runAfterLookup = (run: RunFailures, { call }: RunFailure): RunFailures =>
  run.map((failure) =>
    failure.call === call ? { ...failure, asked: failure.asked + 1 } : failure,
  );

/** @param wrote Whether a part of the call, such as an earlier command in its script, changed something. */
export function runAfterFailure(
  run: RunFailures,
  failure: NewFailure,
  wrote: boolean,
  now: number,
): RunFailures {
  const last = run.find(({ call }) => call === failure.call);
  const alike = last?.group === failure.group && last.repeats > 0 && isRecent(last, now) && last;
  const counts = alike
    ? {
        repeats: alike.repeats + 1,
        failedProbes: alike.failedProbes + Number(alike.asked > refusalsOf(alike)),
      }
    : { repeats: 1, failedProbes: 0 };
  const others = run
    .filter((other) => other !== last && isRecent(other, now))
    .map((other) => (wrote ? { ...other, repeats: 0 } : other));
  const latest = { ...failure, ...counts, at: now, asked: 0, passed: false };
  return [latest, ...others].slice(0, MAX_FAILURES);
}

export function runAfterSuccess(
  run: RunFailures,
  success: { call: string; endpoint: string; reads: boolean },
  now: number,
): RunFailures {
  return run
    .filter((failure) => failure.call !== success.call && isRecent(failure, now))
    .map((failure) => ({
      ...failure,
      repeats: success.reads && !failure.endsOnRead ? failure.repeats : 0,
      passed: failure.passed || failure.endpoint === success.endpoint,
    }));
}

/** The groups whose errors a success at the endpoint gets the run past. */
export const openGroups = (run: RunFailures, endpoint: string, now: number): string[] =>
  run
    .filter((failure) => failure.endpoint === endpoint && !failure.passed && isRecent(failure, now))
    .map(({ group }) => group);
