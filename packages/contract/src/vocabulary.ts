// Plain constants, free of zod, so that the dashboard and the client can use them without it.

export const KINDS = [
  'server_error',
  'timeout',
  'unreachable',
  'rate_limited',
  'quota_exhausted',
  'unauthorized',
  'forbidden',
  'not_found',
  'invalid_request',
  'conflict',
  'unknown',
] as const;
export type Kind = (typeof KINDS)[number];

export const ACTIONS = ['proceed', 'probe', 'wait', 'stop'] as const;
export type Action = (typeof ACTIONS)[number];

export const MATCHES = ['request', 'endpoint', 'host', 'similar'] as const;
export type Match = (typeof MATCHES)[number];

export const NORM_VERSIONS = ['norm_v1', 'norm_v2', 'exact_v1'] as const;
export type NormVersion = (typeof NORM_VERSIONS)[number];

export const PATTERN_STATES = ['failing', 'recovered'] as const;
export type PatternState = (typeof PATTERN_STATES)[number];

/** All sorts are descending. */
export const PATTERN_SORTS = ['last_seen', 'first_seen', 'reports', 'hits'] as const;
export type PatternSort = (typeof PATTERN_SORTS)[number];

export const RANGES = ['1h', '24h', '7d', '30d'] as const;
export type Range = (typeof RANGES)[number];

export const KEY_SCOPES = ['agent', 'admin'] as const;
export type KeyScope = (typeof KEY_SCOPES)[number];

export const ROLES = ['owner', 'viewer'] as const;
export type Role = (typeof ROLES)[number];

export const INCIDENT_STATES = ['open', 'resolved'] as const;

export const LESSON_STATUSES = [
  'told',
  'needs_approval',
  'needs_note',
  'retired',
  'dismissed',
] as const;
export type LessonStatus = (typeof LESSON_STATUSES)[number];

/** Where commands ran whose reports named no environment. */
export const DEFAULT_ENVIRONMENT = 'default';

export const WEBHOOK_FORMATS = ['json', 'slack'] as const;
export type WebhookFormat = (typeof WEBHOOK_FORMATS)[number];

export const WEBHOOK_EVENTS = [
  'incident.opened',
  'incident.resolved',
  'group.created',
  'group.regressed',
] as const;
export type WebhookEventType = (typeof WEBHOOK_EVENTS)[number];

/** The first part of an audit entry's action. */
export const AUDIT_CATEGORIES = [
  'key',
  'member',
  'settings',
  'note',
  'webhook',
  'hold',
  'group',
  'lesson',
] as const;
export type AuditCategory = (typeof AUDIT_CATEGORIES)[number];

export const LIMITS = {
  bodyBytes: 4 * 1024 * 1024,
  urlBytes: 16 * 1024,
  jsonDepth: 128,
  batchItems: 500,
  messageChars: 2000,
  noteChars: 2000,
  fixChars: 500,
  agentChars: 100,
  environmentChars: 100,
  subjectChars: 300,
  briefingLines: 50,
  exportedLessons: 1000,
  nameChars: 64,
  searchChars: 300,
  idempotencyKeyChars: 255,
  passwordMinChars: 10,
} as const;

/**
 * A signed-in operator names the workspace of each request in this header (or, for a download
 * link, in the `workspace_id` parameter). Without it, the operator's oldest membership is meant.
 */
export const WORKSPACE_HEADER = 'x-failmemory-workspace';
