/** Every error the API answers with. Responses and the OpenAPI document both come from it. */
export const ERRORS = {
  invalid_input: { status: 400, title: 'The input is not valid' },
  malformed_json: { status: 400, title: 'The body is not JSON' },
  invalid_invitation: { status: 400, title: 'The invitation is unknown, used or expired' },
  unauthorized: { status: 401, title: 'A valid API key or session is needed' },
  invalid_credentials: { status: 401, title: 'The username or password is wrong' },
  forbidden: { status: 403, title: 'This caller may not do that' },
  cross_site_request: { status: 403, title: 'The request came from another site' },
  signup_disabled: { status: 403, title: 'Sign-up is turned off' },
  workspace_suspended: { status: 403, title: 'The workspace is suspended' },
  not_found: { status: 404, title: 'Not found' },
  method_not_allowed: { status: 405, title: 'The route does not take this method' },
  request_timeout: { status: 408, title: 'The request took too long to arrive' },
  name_taken: { status: 409, title: 'The name is taken' },
  last_owner: { status: 409, title: 'A workspace must keep one owner' },
  too_many_webhooks: { status: 409, title: 'The workspace has as many webhooks as it may' },
  too_many_lessons: { status: 409, title: 'The workspace has as many lessons as it may' },
  draft_changed: { status: 409, title: 'The draft has changed since it was read' },
  idempotency_key_in_use: { status: 409, title: 'A request with this key is still running' },
  payload_too_large: { status: 413, title: 'The body is too large' },
  unsupported_encoding: { status: 415, title: 'The body is compressed; send it plain' },
  idempotency_key_reused_with_different_request: {
    status: 422,
    title: 'This Idempotency-Key was used with another body',
  },
  rate_limited: { status: 429, title: 'Too many requests' },
  quota_exceeded: { status: 429, title: 'The workspace has reached a limit' },
  internal_error: { status: 500, title: 'Something went wrong on our side' },
  overloaded: { status: 503, title: 'The service is overloaded' },
  database_unavailable: { status: 503, title: 'The database is unavailable' },
} as const;

export type ErrorCode = keyof typeof ERRORS;
