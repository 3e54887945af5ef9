import { shouldRetry } from '../failure.js';
import { both, codeLike, either, mentions, not, says, type ClassificationRule } from '../rule.js';
import { REFUSALS } from './not-yet.js';
import { anyOf, anywhere } from './phrases.js';

const UNFINISHED = anyOf(
  /(?:not|isn't|aren't|hasn't|haven't) (?:been )?(?:yet )?(?:ready|finished|completed)\b/,
  /not (?:been )?yet (?:been )?\w|(?:not|cannot|can't|isn't|hasn't|no) [^.]{1,60} yet\b/,
  /(?:is|are) (?:still|currently) (?:being \w{1,20}|(?!missing)\w{2,20}ing\b|in progress|in use|busy)/,
  /(?:still|is|are) (?:already )?(?:in progress|pending|queued|busy|processing|starting|initializing|provisioning)\b/,
  /(?:still|already) running|(?:resource|server|system) busy|(?:job|batch|export|upload|task) is not complete\b/,
  /wait (?:for|until) [^.]{1,60} (?:finish|complete)|(?:only one|another) [^.]{1,60} at (?:a|the same) time/,
  /stale object|version (?:conflict|mismatch)|optimistic lock|(?:reload|refresh|refetch) and (?:retry|try again)/,
  /(?:is|are) being (?:created|processed|prepared|provisioned|generated|indexed|deleted|updated)/,
  /(?:not in an?|to be in an?) (?:active|available|ready|running) state/,
  /while (?:a|another) \w{1,20} (?:\S{1,60} )?is (?:active|running)/,
  /temporarily (?:unavailable|locked)|(?:transient|temporary) (?:error|failure|problem|issue)/,
  /(?:try(?: \w{1,12}){0,2} again|retry) (?:later|shortly|soon|in a (?:few|moment|bit|while))/,
);
/** Codes for a resource that is in the wrong state now, or that changed under the caller. */
const BUSY_CODE =
  /(?:busy|inprogress|(?:object|resource|record)locked|conflict|versionmismatch|operationaborted|temporarilyunavailable|invalid(?:job|resource|operation)state)(?:exception|error)?$|invalidstate(?:exception|fault)$/;
/** "Not yet supported" will take a release of the server, not a few seconds. */
const NOT_IMPLEMENTED = /\b(?:un)?(?:support|implement)/i;

/** Weaker signs of "not yet". They come after the limits, which also say "try again later". */
export const RETRY_HINT_RULES: readonly ClassificationRule[] = [
  {
    name: 'told-to-retry',
    kind: 'conflict',
    on: REFUSALS,
    when: either(
      ({ failure }) => shouldRetry(failure.headers) === true,
      mentions(/(?<!\\)"(?:is_?)?(?:transient|retr[yi]able)": ?true/i),
    ),
  },
  {
    name: 'unfinished',
    kind: 'conflict',
    on: [...REFUSALS, '2xx'],
    when: both(
      either(
        says(anywhere(UNFINISHED), /^(?:please )?(?:retry|try again)\b(?! with| using)/i),
        codeLike(BUSY_CODE),
      ),
      not(either(says(NOT_IMPLEMENTED), ({ failure }) => shouldRetry(failure.headers) === false)),
    ),
  },
];
