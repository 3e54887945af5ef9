import {
  both,
  code,
  codeLike,
  either,
  mentions,
  NO_STATUS,
  says,
  type ClassificationRule,
} from '../rule.js';
import { anyOf, anywhere } from './phrases.js';

/** Statuses that would otherwise tell the caller to stop. */
export const REFUSALS = [400, 403, 404, 405, 406, 422, 424, 428] as const;

const LOCKED = anyOf(
  /deadlock (?:detected|found|victim)|was deadlocked/,
  /lock (?:wait |request )?time[ -]?out(?: period)? (?:exceeded|expired)|due to lock timeout/,
  /(?:could not|couldn't|cannot|unable to|failed to) (?:obtain|acquire|get) (?:\w{1,12} ){0,2}lock\b/,
  /unable to (?:lock (?:the )?row|obtain exclusive access)/,
  /could not serialize access|try restarting transaction|too much contention/,
  /(?:database|table|row|record) is (?:currently )?locked/,
  /(?:locked|being (?:modified|edited|updated|used)) by another|concurrent(?:ly)? (?:modif|updat)/,
);

const PROPAGATING = anyOf(
  /role\b[^.]{0,80} (?:cannot|can't|could not) be assumed|(?:unable to|cannot|could not) assume (?:the )?(?:\w{1,20} ){0,2}role/,
  /execution role does not have permissions|invalid principal in policy|invalid iam instance profile/,
  /service account \S{1,200} does not exist/,
  /(?:to|not|yet|still|fully) propagat|propagation (?:delay|time|lag)|replication (?:delay|lag)|eventual(?:ly)? consisten/,
  /in the schema cache/,
);

const MERGE_RACE = anyOf(
  /(?:base|head) branch was modified|merge already in progress/,
  /(?:pull|merge) request is not mergeable|branch cannot be merged/,
  /required status checks? .{0,60}(?:expected|in progress|pending|queued)/,
  /cannot lock ref|reference cannot be updated/,
);

/**
 * Answers that mean "not yet": the same request may work in a moment. They get the kind
 * `conflict`, which holds no call, so that the caller decides when to try again.
 */
export const NOT_YET_RULES: readonly ClassificationRule[] = [
  {
    // The customer may add funds or approve the charge, and the next customer has another card.
    name: 'card-declined',
    kind: 'conflict',
    on: [400, 402, 422, ...NO_STATUS],
    when: either(
      code('card_error', 'StripeCardError', 'CardError', 'payment_processing_failed'), // Stripe, Chargebee
      code('TRANSACTION_REFUSED', 'PAYER_ACTION_REQUIRED'), // PayPal
      codeLike(/^(?:card|instrument|payment|transaction|generic|processor|issuer)decline/),
      mentions(/"decline_code"|PAYMENT_METHOD_ERROR/), // Stripe, Square
      says(/^your card/i, /\b(?:card|payment|charge|transaction) (?:was |has been |is )?declined/i),
    ),
  },
  {
    // OAuth's device and CIBA flows poll until the user approves. DPoP repeats with a nonce.
    name: 'authorization-pending',
    kind: 'conflict',
    on: [401, ...REFUSALS, ...NO_STATUS],
    when: either(
      codeLike(/^(?:authorization|approval|issuance)pending(?:exception)?$/),
      code('use_dpop_nonce'),
      mentions(/^error=authorization_pending\b|\bAADSTS70016\b|acme:error:badNonce/),
    ),
  },
  {
    // Some of these come as 429 or 500, but concern one object and not the account or the server.
    name: 'contended',
    kind: 'conflict',
    on: [...REFUSALS, 429, 500, 503, ...NO_STATUS],
    when: either(
      code('lock_timeout', 'idempotency_error', 'idempotency_key_in_use'), // Stripe
      code('UNABLE_TO_LOCK_ROW', 'ENTITY_IS_LOCKED', 'RCRD_HAS_BEEN_CHANGED'), // Salesforce, NetSuite
      code('40P01', '55P03', 'ER_LOCK_DEADLOCK', 'ER_LOCK_WAIT_TIMEOUT', 'SQLITE_BUSY'),
      code('too_many_write_operations', 'WriteConflict', 'conflict_error'), // Dropbox, MongoDB, Notion
      code('RetryableError', 'RetryableErrorDueToAnotherOperation'), // Azure
      code('ConditionalCheckFailedException', 'ConflictException', 'PriorRequestNotComplete'),
      codeLike(/^(?:transactionconflict|concurrent(?:modification|update|access))/),
      codeLike(/(?:operation|transaction|update)inprogress(?:exception|error)?$|^resourceinuse/),
      both(code('TransactionCanceledException'), mentions(/TransactionConflict|ConditionalCheck/)),
      says(/^thread \S{1,60} already has an active run/i, anywhere(LOCKED)),
    ),
  },
  {
    // A cloud takes seconds to tell all of its parts about a new role, id or table.
    name: 'propagating',
    kind: 'conflict',
    on: [...REFUSALS, ...NO_STATUS],
    when: either(
      mentions(/\bInvalid\w{1,40}\.NotFound\b/), // EC2
      code('DependencyViolation', 'IncorrectState', 'PrincipalNotFound'),
      codeLike(/^incorrect\w{1,20}state$|^invalid(?:db|cache|cluster)\w{0,20}state(?:fault)?$/),
      codeLike(/notready(?:exception|error)?$|notprovisioned$/),
      says(anywhere(PROPAGATING)),
    ),
  },
  {
    // GitHub and GitLab work out in the background whether a branch can be merged.
    name: 'merge-race',
    kind: 'conflict',
    on: [400, 405, 406, 422, ...NO_STATUS],
    when: says(anywhere(MERGE_RACE)),
  },
];
