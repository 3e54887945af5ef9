import { describeFix, type Advice, type Kind, type LearnedFix } from '@failmemory/contract';
import type { ToolStop } from './stops.js';
import type { ToolError } from './tool-errors.js';

// A model acts on these sentences. They hold our words, numbers and identifiers, never reported text.

type Cause = Pick<ToolError, 'kind' | 'fault'>;

const STATE_WORDS: Partial<Record<Kind, [failed: string, remedy: string]>> = {
  not_found: ['found nothing', 'check the name or path, or create it first'],
  forbidden: ['was denied access', 'get access first, or use another resource'],
  unauthorized: ['failed to authenticate', 'sign in or correct the credential first'],
  quota_exhausted: ['ran out of credit or quota', 'use another tool, or tell the user'],
  conflict: ['met a conflict', 'read the current state first'],
  invalid_request: ['was rejected', 'correct what the error names'],
};

function wordsFor({ kind, fault }: Cause): [failed: string, remedy: string] {
  if (fault === 'shape' && kind === 'not_found') {
    return ['named a tool that does not exist', 'pick one from the list of tools'];
  }
  if (fault === 'shape')
    return ["did not fit the tool's schema", 'correct the keys and their types'];
  if (fault === 'value') return ['had a value that the tool rejects', 'correct that value'];
  if (fault === 'policy') return ['was refused by policy', 'stay within what is allowed'];
  return STATE_WORDS[kind] ?? ['failed', 'fix the cause that the error names, or try another way'];
}

export function adviceOnStop(stop: ToolStop, refused: boolean): Advice {
  const [failed, remedy] = wordsFor(stop);
  const what = {
    call: `This exact call ${failed}`,
    shape: `Calls with these argument keys ${failed} and have never worked`,
    loop: `This call ${failed}, the run has met that error twice, and nothing has changed since`,
  }[stop.evidence];
  return refused
    ? { action: 'stop', retry_after_ms: 0, reason: `${what}, so do not repeat it: ${remedy}.` }
    : { action: 'probe', retry_after_ms: null, reason: `${what}, but you may try it once more.` };
}

/** For the run that has just failed, where nothing stops its next try. */
export function adviceOnToolFailure(cause: Cause): Advice {
  const [failed, remedy] = wordsFor(cause);
  return { action: 'proceed', retry_after_ms: null, reason: `This call ${failed}: ${remedy}.` };
}

/** For a lookup of a call that has failed before, and that no rule stops. */
export function adviceOnEarlierFailure(cause: Cause): Advice {
  const reason = `This call ${wordsFor(cause)[0]} before, but that may have changed, so go ahead.`;
  return { action: 'proceed', retry_after_ms: null, reason };
}

/** Adds the learned change with the best evidence to the reason. */
export function withLearnedFix(advice: Advice, learned: readonly LearnedFix[]): Advice {
  const [best] = learned;
  if (!best) return advice;
  const tries = best.tried === 1 ? 'try' : 'tries';
  const evidence = `worked in ${best.worked} of ${best.tried} ${tries}`;
  return { ...advice, reason: `${advice.reason} ${describeFix(best)} ${evidence}.` };
}

export const hintOfNote = (note: string): string => `Note from the operator: "${note}"`;

export const hintOnHold = ({ reason }: Advice, note?: string | null): string =>
  note ? `${reason} ${hintOfNote(note)}` : reason;
