import type { LookupFields } from '@failmemory/contract';
import type { OwnAnswer } from '../body/error-body.js';
import type { ParsedCall } from './read-call.js';

const MAX_ENTRIES = 1024;
const MAX_BYTES = 4 * 1024 * 1024;
/** A request that comes again within this time is being retried or polled. */
const REPEAT_MS = 3_600_000;

interface Entry {
  at: number;
  answer?: OwnAnswer | undefined;
  /** For a network error. */
  code?: string | undefined;
  /** For a route's entry: whether the answer says nothing that is true of its own request only. */
  suits?: (call: ParsedCall) => boolean;
}

export interface CallHistory {
  fields: Pick<LookupFields, 'repeat' | 'wrote_ms_ago' | 'own_answer'>;
  answer: OwnAnswer | undefined;
}

const callerOf = ({ features, fingerprint }: ParsedCall) =>
  `${features.caller ?? fingerprint.credential}:${features.cookie}`;
const requestKey = (call: ParsedCall) =>
  `${call.features.identity ?? call.fingerprint.identity}:${callerOf(call)}`;
const routeKey = (call: ParsedCall) => `${call.features.route}:${callerOf(call)}`;
const ageOf = (at: number) => Math.round(performance.now() - at);

/** The failures that this client has given its caller, real or replayed. The oldest are dropped first. */
export class OwnFailures {
  readonly #entries = new Map<string, Entry>();
  #bytes = 0;
  #wroteAt: number | undefined;

  /** What a lookup tells the service, and the answer that it speaks of. */
  historyOf(call: ParsedCall): CallHistory {
    const same = this.#entries.get(requestKey(call));
    const other = same?.answer || same?.code ? undefined : this.#entries.get(routeKey(call));
    const known = other?.suits?.(call) ? other : same;
    const { answer, code } = known ?? {};
    const own_answer = {
      status_code: answer?.status,
      error_code: code,
      kind: answer?.kind,
      age_ms: ageOf(answer?.at ?? known?.at ?? 0),
      other_request: known !== same,
    };
    const fields = {
      repeat: same !== undefined && ageOf(same.at) < REPEAT_MS,
      wrote_ms_ago: this.#wroteAt && ageOf(this.#wroteAt),
      own_answer: answer || code ? own_answer : undefined,
    };
    return { fields, answer };
  }

  noteWrite(): void {
    this.#wroteAt = performance.now();
  }

  addReplay(call: ParsedCall): void {
    const key = requestKey(call);
    this.#set(key, { ...this.#entries.get(key), at: performance.now() });
  }

  /** A real failure. An earlier answer no longer stands for it. */
  add(call: ParsedCall, code?: string): void {
    const at = performance.now();
    this.#set(requestKey(call), { at, code });
    if (code) this.#set(routeKey(call), { at, code, suits: () => true });
  }

  /** @param redacted The body, in which placeholders mark what it repeats of the request. */
  addAnswer(call: ParsedCall, answer: OwnAnswer, redacted: string): void {
    const { at } = answer;
    this.#set(requestKey(call), { at, answer });
    if (answer.redirectedTo || redacted.includes('<value>')) return;
    const restored = call.restore(redacted);
    const suits = (other: ParsedCall) => other.restore(redacted) === restored;
    this.#set(routeKey(call), { at, answer, suits });
  }

  forget(call: ParsedCall): void {
    if (this.#entries.size > 0) this.#delete(requestKey(call));
  }

  #set(key: string, entry: Entry): void {
    this.#delete(key);
    this.#entries.set(key, entry);
    this.#bytes += entry.answer?.body.length ?? 0;
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= MAX_ENTRIES && this.#bytes <= MAX_BYTES) break;
      this.#delete(oldest);
    }
  }

  #delete(key: string): void {
    this.#bytes -= this.#entries.get(key)?.answer?.body.length ?? 0;
    this.#entries.delete(key);
  }
}
