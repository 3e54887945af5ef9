import type { Advice, Kind } from '@failmemory/contract';
import { isRefused, type RunFailure } from './stops.js';
import type { Fault, ToolError } from './tool-errors.js';

// A model acts on these sentences. They hold our words, numbers and identifiers, never reported text.

type Words = [failed: string, remedy: string];

const FAULT_WORDS: Partial<Record<Fault, Words>> = {
  no_tool: ['named a tool that does not exist', 'pick one from the list of tools'],
  shape: ["did not fit the tool's schema", 'correct the keys and their types'],
  value: ['had a value that the tool rejects', 'correct that value'],
  policy: ['was refused by policy', 'stay within what is allowed'],
};

const KIND_WORDS: Partial<Record<Kind, Words>> = {
  not_found: ['found nothing', 'check the name or path, or create it first'],
  forbidden: ['was denied access', 'get access first, or use another resource'],
  unauthorized: ['failed to authenticate', 'sign in or correct the credential first'],
  quota_exhausted: ['ran out of credit or quota', 'use another tool, or tell the user'],
  conflict: ['met a conflict', 'read the current state first'],
  invalid_request: ['was rejected', 'correct what the error names'],
  timeout: ['timed out', 'try another way'],
};

const wordsFor = ({ kind, fault }: Pick<ToolError, 'kind' | 'fault'>): Words =>
  FAULT_WORDS[fault] ??
  KIND_WORDS[kind] ?? ['failed', 'fix the cause that the error names, or try another way'];

export function adviceOnStop(stop: RunFailure): Advice {
  const [failed, remedy] = wordsFor(stop);
  const again = stop.repeats > 1 ? ` ${stop.repeats} times, and nothing has changed since` : '';
  const what = `This exact call ${failed}${again}`;
  return isRefused(stop)
    ? { action: 'stop', retry_after_ms: 0, reason: `${what}, so do not repeat it: ${remedy}.` }
    : { action: 'probe', retry_after_ms: null, reason: `${what}, but you may try it once more.` };
}

/** For the run that has just failed, where nothing stops its next try. */
export function adviceOnToolFailure(error: ToolError): Advice {
  const [failed, remedy] = wordsFor(error);
  return { action: 'proceed', retry_after_ms: null, reason: `This call ${failed}: ${remedy}.` };
}

/** For a lookup of a call that has failed before, and that no rule stops. */
export function adviceOnEarlierFailure(kind: Kind): Advice {
  const [failed] = wordsFor({ kind, fault: 'state' });
  const reason = `This call ${failed} before, but that may have changed, so go ahead.`;
  return { action: 'proceed', retry_after_ms: null, reason };
}
