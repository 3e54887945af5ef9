import type { Advice, HoldAdvice, Kind } from '@failmemory/contract';
import type { CallDigests } from './call.js';
import { POLICY } from './constants.js';
import type { FailureEvent } from './events.js';
import { allowsSleep, freshForMs, isTooYoung } from './enforcement.js';
import { isLimit, isOutage, KIND_RULES } from './kinds.js';
import { ownAnswerFits } from './replay.js';
import type { SharedFailure } from './shared.js';
import { isUntried } from './routes.js';
import type { MatchedHold } from './matched-hold.js';
import { failedAs, inWords, REMEDIES, SUBJECTS } from './wording.js';

// A model acts on a reason, so it holds only our own words and numbers, and no reported text.

const proceed = (reason: string): Advice => ({ action: 'proceed', retry_after_ms: null, reason });

export const NOTHING_KNOWN = proceed('No failure is known for this request, so go ahead.');
export const SUCCEEDED = proceed('The request worked, so go ahead.');

const EXEMPTIONS = {
  own: 'only for this agent, so go ahead if you mean to retry',
  stale: 'it may have recovered, so go ahead',
  no_answer: 'its answer is not on record in full, so go ahead',
};

export function adviceOn(matched: MatchedHold, call: CallDigests, now: number): Advice {
  const { hold, phase, level } = matched;
  const failed = `${SUBJECTS[level]} ${failedAs(hold)}`;
  switch (phase.name) {
    case 'held': {
      const ms = Math.ceil(phase.until - now);
      const { action } = KIND_RULES[hold.kind];
      const step =
        action === 'stop'
          ? `${REMEDIES[hold.kind] ?? 'change it'} instead of repeating it`
          : `wait ${inWords(ms)}${hold.named ? ', as the server asked,' : ''} and ask again`;
      const aboutKey = isLimit(hold.kind) || ['unauthorized', 'forbidden'].includes(hold.kind);
      const unseenKey = aboutKey && !call.headersSeen && !call.credential;
      const hint = unseenKey ? '; no headers were given, so a new key is worth a try' : '';
      return { action, retry_after_ms: ms, reason: `${failed}, so ${step}${hint}.` };
    }
    case 'exempt':
      return proceed(`${failed}, but ${EXEMPTIONS[phase.why]}.`);
    case 'probing': {
      const ms = Math.ceil(phase.until - now);
      const reason = `${failed} and another agent is trying it now, so wait ${inWords(ms)} and ask again.`;
      return { action: 'wait', retry_after_ms: ms, reason };
    }
    case 'due': {
      const why = whyProbe(matched, phase.early, now);
      const reason = `${failed} but ${why}, so try it once and report how it went.`;
      return { action: 'probe', retry_after_ms: null, reason };
    }
    case 'lapsed':
      if (phase.released) return proceed(`${failed} earlier, but an operator released it.`);
      return proceed(`${failed} earlier, but no failure followed the last probe, so go ahead.`);
  }
}

function whyProbe({ hold }: MatchedHold, early: boolean, now: number): string {
  if (isUntried(hold)) return 'this route or operation has not';
  if (early) return 'the host has changed or answered since';
  return now < hold.until ? 'it may have recovered' : 'its hold is over';
}

/** What a client needs to act on `wait` or `stop`. Without a `matched` hold, the wait is a guess. */
export function holdAdviceOn(
  { action }: Advice,
  { enforcing }: CallDigests,
  matched?: MatchedHold,
): HoldAdvice | null {
  if (action !== 'wait' && action !== 'stop') return null;
  const { hold, phase } = matched ?? {};
  const named = phase?.name === 'held' && hold?.named === true;
  return {
    named,
    sleep: named ? allowsSleep(hold) : action === 'wait' && !enforcing,
    probing: phase?.name === 'probing',
    failed_at: hold?.endTimestamp ?? null,
    operation: hold?.operation ?? null,
    own_answer: matched && enforcing && ownAnswerFits(matched.hold, enforcing, matched.level),
  };
}

export function adviceOnWorkedSince(kind: Kind): Advice {
  const what = failedAs({ kind, statusCode: null });
  return proceed(`This request ${what}, but it has worked since, so go ahead.`);
}

/** For a caller that shares the hash of a failure whose holds do not bind it. */
export function adviceOnUnbound(
  kind: Kind,
  failed: Pick<CallDigests, 'identity' | 'credential'>,
  call: CallDigests,
): { match: 'request' | 'similar'; advice: Advice } {
  const { binds } = KIND_RULES[kind];
  const what = failedAs({ kind, statusCode: null });
  if (binds === 'nothing') {
    const reason = `This request ${what}, which can clear at any moment, so check the resource's state and go ahead.`;
    return { match: 'request', advice: proceed(reason) };
  }
  const merged = call.features?.hash === 'merges' && failed.identity !== call.identity;
  if (isOutage(kind) && !merged) {
    const reason = `This request ${what}, but most calls there succeed, so go ahead.`;
    return { match: 'request', advice: proceed(reason) };
  }
  const sameKey = failed.credential === call.credential;
  if (sameKey && !merged && (isLimit(kind) || failed.identity === call.identity)) {
    const reason = `This request ${what}, but it has worked since or this is a new try, so go ahead.`;
    return { match: 'request', advice: proceed(reason) };
  }
  const difference = sameKey
    ? 'different values in its URL, headers or body'
    : 'a different credential';
  const reason = `A similar request ${what}, but it had ${difference}, so go ahead.`;
  return { match: 'similar', advice: proceed(reason) };
}

/** For the agent that has just failed. It gives no probe, as the answer may never be read. */
export function adviceOnReport(
  matched: MatchedHold | undefined,
  failure: FailureEvent,
  call: CallDigests,
  now: number,
): Advice {
  if (matched && 'until' in matched.phase) return adviceOn(matched, call, now);
  const due = matched?.phase.name === 'due';
  if (!due && !failure.serverWaitMs) return adviceOnUnbound(failure.kind, call, call).advice;
  const ms = Math.ceil(
    Math.max((failure.serverWaitMs ?? 0) - failure.ageMs, POLICY.shortestHoldMs),
  );
  const reason = `This request ${failedAs(failure)}, so wait ${inWords(ms)} and ask again.`;
  return { action: 'wait', retry_after_ms: ms, reason };
}

/** No probe crosses workspaces: once a shared hold is over, each finds out for itself. */
export function adviceOnShared(failure: SharedFailure, call: CallDigests, now: number): Advice {
  const failed = `This request ${failedAs(failure)} in ${failure.workspaces} workspaces`;
  const { action } = KIND_RULES[failure.kind];
  const { enforcing, asking } = call;
  // No answer crosses workspaces, so there is nothing to replay.
  if (enforcing?.answersWith === 'replay')
    return proceed(`${failed}, but ${EXEMPTIONS.no_answer}.`);
  const ageMs = failure.lastAt - failure.firstAt;
  const freshUntil = isTooYoung(action, ageMs) ? 0 : failure.lastAt + freshForMs(ageMs);
  const ms = Math.ceil(Math.min(failure.until, enforcing ? freshUntil : Infinity) - now);
  if (now >= failure.until) return proceed(`${failed}, but their hold is over, so go ahead.`);
  const polls = action === 'stop' && asking?.repeat && now - failure.lastAt >= POLICY.poll.minMs;
  if (ms <= 0 || polls) return proceed(`${failed}, but ${EXEMPTIONS.stale}.`);
  const step = action === 'stop' ? 'check the address first' : `wait ${inWords(ms)} and ask again`;
  return { action, retry_after_ms: ms, reason: `${failed}, so ${step}.` };
}
