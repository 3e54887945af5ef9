import {
  code,
  codeLike,
  either,
  hasExhaustedLimit,
  mentions,
  NO_STATUS,
  says,
  type ClassificationRule,
} from '../rule.js';
import { anywhere, THROTTLED, THROTTLED_IN_CHINESE } from './phrases.js';

/**
 * Errors that carry their meaning in a code: gRPC, JSON-RPC and MCP, GraphQL, Slack, the classes of
 * SDKs, an error in mid-stream. An answer may have several, so kinds that hold fewer callers come first.
 */
export const CODE_RULES: readonly ClassificationRule[] = [
  {
    name: 'code-conflict',
    kind: 'conflict',
    on: NO_STATUS,
    when: code('ABORTED', 'ALREADY_EXISTS', 'FAILED_PRECONDITION', 'CONFLICT', 'ConflictError'),
  },
  {
    name: 'code-not-found',
    kind: 'not_found',
    on: NO_STATUS,
    when: either(
      codeLike(/notfound(?:exception)?$/),
      code('not_found_error', 'NoSuchKey', 'NoSuchBucket', 'unknown_method', '-32601', '-32002'),
    ),
  },
  {
    name: 'code-forbidden',
    kind: 'forbidden',
    on: NO_STATUS,
    when: code(
      'PERMISSION_DENIED',
      'PermissionDeniedError',
      'permission_error',
      'FORBIDDEN',
      'ACCESS_DENIED',
      'AccessDeniedException',
      'INSUFFICIENT_SCOPES',
      'REQUEST_DENIED',
      'missing_scope',
      'no_permission',
      'not_in_channel',
      'not_allowed_token_type',
      'restricted_action',
    ),
  },
  {
    name: 'code-invalid',
    kind: 'invalid_request',
    on: NO_STATUS,
    when: code(
      'INVALID_ARGUMENT',
      'OUT_OF_RANGE',
      'UNIMPLEMENTED',
      'INVALID_REQUEST',
      'invalid_request_error',
      'BAD_REQUEST',
      'BadRequestError',
      'UnprocessableEntityError',
      'ValidationException',
      'BAD_USER_INPUT',
      'GRAPHQL_PARSE_FAILED',
      'GRAPHQL_VALIDATION_FAILED',
      'invalid_arguments',
      'invalid_blocks',
      'msg_too_long',
      '-32700',
      '-32600',
      '-32602',
    ),
  },
  {
    name: 'code-unauthorized',
    kind: 'unauthorized',
    on: NO_STATUS,
    when: code('UNAUTHENTICATED', 'authentication_error', 'token_expired', 'account_inactive'),
  },
  {
    name: 'code-server',
    kind: 'server_error',
    on: NO_STATUS,
    when: code(
      'UNAVAILABLE',
      'INTERNAL',
      'DATA_LOSS',
      'INTERNAL_SERVER_ERROR',
      'InternalServerException',
      'internal_error',
      'fatal_error',
      'server_error',
      'overloaded_error',
      'service_unavailable',
      'ServiceUnavailableException',
      '-32603',
    ),
  },
  {
    // MCP's SDK gives this number to a timeout.
    name: 'code-timeout',
    kind: 'timeout',
    on: ['none'],
    when: code('-32001'),
  },
  {
    // A tool or a gateway may put its own prefix before the server's message.
    name: 'throttling-passed-on',
    kind: 'rate_limited',
    on: NO_STATUS,
    when: says(anywhere(THROTTLED), THROTTLED_IN_CHINESE),
  },
  {
    // Each provider spells its own code. Alibaba and Tencent put the limit's name after a dot.
    name: 'throttling-code-like',
    kind: 'rate_limited',
    on: NO_STATUS,
    when: either(
      codeLike(
        /ratelimit(?:ed|exceeded|reached|error|exception)|toomany(?:concurrent)?requests|concurren\w{0,12}limit|^floodwait/,
      ),
      code('maxlag', 'ComplexityException', 'COMPLEXITY_BUDGET_EXHAUSTED'), // MediaWiki, monday.com
      mentions(/(?:^|["'])(?:Throttling|RequestLimitExceeded)\.[A-Z]/),
    ),
  },
  {
    // Only in an HTTP 200. From a tool, these words may be about a limit of the tool's user.
    name: 'limit-words-as-200',
    kind: 'rate_limited',
    on: ['2xx'],
    when: says(
      /\b(?:request|call|query|api|quota)s? limit (?:has been |was |is )?(?:exceeded|reached)/i,
      /\bover (?:your |the )?(?:rate limit|quota)\b|\bsend(?:ing)? too fast\b|\bcomplexity budget\b/i,
    ),
  },
  {
    // This comes last, because the call that uses up a limit may fail for another reason.
    name: 'limit-spent-as-200',
    kind: 'rate_limited',
    on: ['2xx'],
    when: hasExhaustedLimit,
  },
];
