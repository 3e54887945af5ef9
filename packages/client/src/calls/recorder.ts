import { isWrite, watchEntry } from '@failmemory/contract';
import { headOf, type ErrorBody, type OwnAnswer } from '../body/error-body.js';
import { isEventStream, watchBody } from '../body/watch-body.js';
import type { PendingReport, SendResult } from '../service/outbox-items.js';
import type { ServiceConnection } from '../service/service-connection.js';
import { requestEntries } from '../service/watchlist.js';
import type { ClientConfig } from '../settings.js';
import { inBackground } from '../support/background.js';
import { BoundedMap } from '../support/bounded-map.js';
import { within } from '../support/time.js';
import type { Outcome } from '../types/requests.js';
import { outcomeOfHead, type Failure } from './call-outcome.js';
import type { OwnFailures } from './own-failures.js';
import type { ParsedCall } from './read-call.js';
import type { Rechecks } from './rechecks.js';
import { isToolCall, ToolSuccesses } from './tool-calls.js';
import { writeMessage, writeReport } from './write-report.js';

/** After this many failures in a row, the service may hold the whole endpoint or host. */
const WIDENING_STREAK = 3;
const MAX_HOSTS = 1000;
/** Statuses that no write can fix. */
const ABOUT_THE_KEY = new Set([401, 402, 429]);
/** How long the report of a 200 waits for the caller to read a body that may hold a failure. */
const UNREAD_BODY_MS = 100;

/** Tells the service how calls ended: at once where advice may depend on it, otherwise in bulk. */
export class Recorder {
  readonly #toolSuccesses = new ToolSuccesses();
  readonly #failureStreaks = new BoundedMap<number>(MAX_HOSTS);

  constructor(
    private readonly service: ServiceConnection,
    private readonly rechecks: Rechecks,
    private readonly failures: OwnFailures,
    private readonly settings: ClientConfig,
  ) {}

  /** `unread` is a response whose body may yet turn out to be a failure. Resolves with whether it did in time. */
  succeeded(
    call: ParsedCall,
    durationMs: number,
    lookedUp: boolean,
    unread?: Response,
  ): Promise<boolean> | undefined {
    const { outline } = call;
    const { watchlist, activity } = this.service;
    const write = writes(call);
    const awaited =
      (isToolCall(call) && this.#toolSuccesses.shouldReport(call)) ||
      lookedUp ||
      watchlist.has(watchEntry.shaky(outline.host)) ||
      (write && watchlist.has(watchEntry.awaitsWrite(outline.host))) ||
      watchlist.covers(call);
    if (!awaited) {
      this.#noteSuccess(call);
      activity.countSuccess(outline, write, write && call.rpc?.writes === true);
      if (unread) this.#watch(call, unread, durationMs, () => activity.uncountSuccess(outline));
      return undefined;
    }
    const success = { outcome: 'success', duration_ms: durationMs } as const;
    if (!unread) return void this.report(call, success);

    // The report keeps its place in the queue, and is withdrawn if the body is a failure.
    const report = this.#write(call, success);
    const failed = new Promise<boolean>((resolve) => {
      this.#watch(
        call,
        unread,
        durationMs,
        () => resolve(true),
        () => resolve(false),
      );
    });
    const settled = within(UNREAD_BODY_MS, failed).then((result) => {
      if (result === true) return undefined;
      this.#noteSuccess(call);
      this.failures.forget(call);
      return report;
    });
    void this.service.outbox.add({ type: 'report', host: outline.host, report: settled });
    return settled.then((kept) => kept === undefined);
  }

  failed(call: ParsedCall, { outcome, body, lossy, code }: Failure, lookedUp: boolean) {
    this.failures.add(call, code);
    if (!lookedUp && outcome.status_code === 404) this.rechecks.expect(call.fingerprint);
    // A conflict shows that somebody has written what this client may have found missing.
    if (outcome.status_code === 409) this.failures.noteWrite();
    return this.report(call, outcome, body, lossy);
  }

  /** `body` is an error body that is still being read. */
  report(
    call: ParsedCall,
    outcome: Outcome,
    body?: Promise<ErrorBody>,
    lossy = false,
  ): Promise<SendResult> {
    // Written now, so that a value which cannot be sent throws at the caller.
    const written = this.#write(call, outcome);
    if (lossy) written.lossy = true;
    let own: OwnAnswer | undefined;
    const report = body
      ?.then(({ text, answer }) => {
        const message = writeMessage(call, text);
        Object.assign(written, message);
        if (answer?.body.length === 0) written.error_message = '';
        if ((own = answer)) this.failures.addAnswer(call, own, message.error_message ?? '');
        else written.lossy = true;
        return written;
      })
      .catch(() => written);
    if (outcome.outcome === 'success') {
      this.#noteSuccess(call);
      this.failures.forget(call);
    } else this.#anticipate(call, outcome.status_code);
    const { host } = call.outline;
    const item = { host, report: report ?? Promise.resolve(written), draft: written };
    return this.service.outbox.add({ type: 'report', ...item }).then((result) => {
      if (own) own.kind = result?.kind;
      return result?.hint && !this.settings.tellsLessons ? { ...result, hint: null } : result;
    });
  }

  #write(call: ParsedCall, outcome: Outcome): PendingReport {
    const { agent, clientId: client_id, environment } = this.settings;
    const fields = writeReport(call, { ...outcome, agent: outcome.agent ?? agent });
    return {
      ...fields,
      client_id,
      environment,
      read_only: call.readOnly,
      run: call.run ?? this.settings.run,
      endedAt: performance.now(),
    };
  }

  #watch(
    call: ParsedCall,
    response: Response,
    ms: number,
    onFailure: () => void,
    onSound = () => {},
  ) {
    let failed = false;
    watchBody(response, (text) => {
      if (text === undefined || failed) return onSound();
      failed = true;
      inBackground(() => {
        onFailure();
        const answer = { ...headOf(response), body: Buffer.from(text) };
        const body = { text, answer: isEventStream(response) ? undefined : answer };
        const outcome = { ...outcomeOfHead(response), duration_ms: ms };
        this.failures.add(call);
        return this.report(call, outcome, Promise.resolve(body));
      }, this.settings.onError);
    });
  }

  #noteSuccess(call: ParsedCall): void {
    this.#failureStreaks.delete(call.outline.host);
    if (!writes(call)) return;
    this.rechecks.noteWrite(call.outline);
    this.failures.noteWrite();
  }

  /** Lists what the service is about to list, so that our next call need not wait to hear of it. */
  #anticipate(call: ParsedCall, status: number | undefined): void {
    const { fingerprint, features } = call;
    if (isToolCall(call)) {
      this.service.watchlist.addFailedTool(fingerprint);
      this.#toolSuccesses.noteFailure(call);
    }
    const { host, endpoint } = fingerprint;
    const outageLike = !status || status >= 500 || status === 408;
    const mayWiden =
      status !== 404 && status !== 410 && this.#lengthenStreak(host) >= WIDENING_STREAK;
    const mayHoldEndpoint = features.operation !== undefined || features.hash === 'varies';
    this.service.watchlist.addOwn([
      ...requestEntries(fingerprint),
      outageLike || status === 429 ? watchEntry.shaky(host) : watchEntry.awaitsWrite(host),
      ...(mayHoldEndpoint ? [watchEntry.endpoint(host, endpoint)] : []),
      ...(mayWiden ? [watchEntry.host(host)] : []),
    ]);
    // Earlier successes that affect how this failure is judged have to arrive before it.
    const { activity } = this.service;
    if (outageLike) activity.flushSignsOfLife((other) => other === host);
    else if (!ABOUT_THE_KEY.has(status)) activity.flushWrites((other) => other === host);
  }

  #lengthenStreak(host: string): number {
    const streak = (this.#failureStreaks.get(host) ?? 0) + 1;
    this.#failureStreaks.set(host, streak);
    return streak;
  }
}

function writes({ outline, method }: ParsedCall): boolean {
  return isWrite({ hashes: outline.hashes, method });
}
