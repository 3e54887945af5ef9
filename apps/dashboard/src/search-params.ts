import {
  AUDIT_CATEGORIES,
  GROUP_SORTS,
  GROUP_STATUSES,
  INCIDENT_STATES,
  KINDS,
  LESSON_STATUSES,
  NORM_VERSIONS,
  PATTERN_SORTS,
  PATTERN_STATES,
  RANGES,
  type AuditCategory,
  type GroupFilter,
  type GroupSort,
  type GroupStatus,
  type Incident,
  type LessonStatus,
  type PatternFilter,
  type PatternSort,
  type Range,
} from '@failmemory/contract';

// What pages keep in the address bar. A value that means nothing is dropped, not an error.

type RawSearch = Record<string, unknown>;

export interface OverviewSearch {
  range?: Range;
  top?: 'hits';
}

export interface PatternSearch extends PatternFilter {
  sort?: PatternSort;
  cursor?: string;
}

export interface GroupSearch extends Omit<GroupFilter, 'status'> {
  /** Without it, the groups that need attention. */
  status?: GroupStatus | 'all';
  sort?: GroupSort;
  cursor?: string;
}

export interface LessonSearch {
  /** Without it, those that are told. */
  status?: LessonStatus;
  environment?: string;
  cursor?: string;
}

export interface IncidentSearch {
  state?: Incident['state'];
  host?: string;
  range?: Range;
}

export function oneOf<Word extends string>(words: readonly Word[], value: unknown) {
  return words.find((word) => word === value);
}

function text(value: unknown) {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

export function workspaceSearch(raw: RawSearch): { workspace?: string } {
  return { workspace: text(raw.workspace) };
}

export function overviewSearch(raw: RawSearch): OverviewSearch {
  return { range: oneOf(RANGES, raw.range), top: oneOf(['hits'], raw.top) };
}

export function patternSearch(raw: RawSearch): PatternSearch {
  return {
    q: text(raw.q),
    host: text(raw.host),
    kind: oneOf(KINDS, raw.kind),
    state: oneOf(PATTERN_STATES, raw.state),
    norm_version: oneOf(NORM_VERSIONS, raw.norm_version),
    range: oneOf(RANGES, raw.range),
    sort: oneOf(PATTERN_SORTS, raw.sort),
    cursor: text(raw.cursor),
  };
}

export function groupSearch(raw: RawSearch): GroupSearch {
  const { q, host, kind, range, cursor } = patternSearch(raw);
  const status = oneOf([...GROUP_STATUSES, 'all'], raw.status);
  const sort = oneOf(GROUP_SORTS, raw.sort);
  return { status, q, host, kind, agent: text(raw.agent), range, sort, cursor };
}

export function lessonSearch(raw: RawSearch): LessonSearch {
  const status = raw.status === 'told' ? undefined : oneOf(LESSON_STATUSES, raw.status);
  return { status, environment: text(raw.environment), cursor: text(raw.cursor) };
}

export function incidentSearch(raw: RawSearch): IncidentSearch {
  return {
    state: oneOf(INCIDENT_STATES, raw.state),
    host: text(raw.host),
    range: oneOf(RANGES, raw.range),
  };
}

export function auditSearch(raw: RawSearch): { category?: AuditCategory } {
  return { category: oneOf(AUDIT_CATEGORIES, raw.category) };
}

/** Every value stays text: the router's own parser would make a number of `q=503`. */
export function parseQuery(query: string): Record<string, string> {
  return Object.fromEntries(new URLSearchParams(query));
}

export function writeQuery(values: object): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined) query.set(name, String(value));
  }
  // Both are legal in a query, and `host=https://example.com` is easier to read.
  const written = query.toString().replaceAll('%3A', ':').replaceAll('%2F', '/');
  return written && `?${written}`;
}
