import { column } from '../../infra/database/columns.js';
import type { Query } from '../../infra/database/postgres.js';
import { rowStatement, upsert } from '../../infra/database/row-statements.js';
import { isCompact } from '../last-call.js';
import { changesSearch, changesRow, isRepeat } from '../repeats.js';
import { compactSearchText, punctuationOf, searchTextOf } from '../search-text.js';
import type { AgentWrite, PatternWrite, RowKey, Writes } from '../writes.js';
import { BY_ID, BY_PATTERN } from './keys.js';
import { REPEAT_COLUMNS } from './pattern-columns.js';

const { uuid, text, bytes, integer, time, json, jsonText, integers, names } = column;

const REPEAT_VALUES = {
  report_count: integer(({ pattern }: PatternWrite) => pattern.reportCount),
  last_seen_at: time(({ pattern }: PatternWrite) => pattern.lastSeenAt),
  expires_at: time(({ pattern }: PatternWrite) => pattern.expiresAt),
  failure_streak: integer(({ pattern }: PatternWrite) => pattern.failureStreak),
  hourly_reports: integers(({ pattern }: PatternWrite) => pattern.hourlyReports),
  inline_hold: jsonText(({ inlineHold }: PatternWrite) => inlineHold),
} satisfies Record<(typeof REPEAT_COLUMNS)[number], unknown>;

const FIRST_AGENT = ['first_agent_id', 'first_agent_name', 'first_agent_at'];

/** A stored row keeps its `kept` columns. */
const patterns = (name: string, kept: readonly string[]) =>
  upsert<PatternWrite>(name, {
    table: 'patterns',
    key: BY_ID,
    columns: {
      hash: text(({ pattern }) => pattern.hash),
      norm_version: text(({ pattern }) => pattern.normVersion),
      host: text(({ pattern }) => pattern.host),
      method: text(({ pattern }) => pattern.method),
      url: text(({ pattern }) => pattern.url),
      payload_shape: text(({ pattern }) => pattern.payloadShape),
      rules: names(({ pattern }) => pattern.rules),
      kind: text(({ pattern }) => pattern.kind),
      status_code: integer(({ pattern }) => pattern.statusCode),
      error_code: text(({ pattern }) => pattern.errorCode),
      error_message: text(({ pattern }) => pattern.errorMessage),
      state: text(({ pattern }) => pattern.state),
      agent_count: integer(({ newAgents }) => newAgents),
      fixes: json(({ pattern }) => pattern.fixes),
      last_subject: jsonText(({ pattern: { lastCall } }) =>
        isCompact(lastCall) ? '{}' : lastCall,
      ),
      last_call: bytes(({ pattern: { lastCall } }) => (isCompact(lastCall) ? lastCall : null)),
      first_agent_id: uuid(({ firstAgent }) => firstAgent?.id ?? null),
      first_agent_name: text(({ firstAgent }) => firstAgent?.name ?? null),
      first_agent_at: time(({ firstAgent, pattern }) => (firstAgent ? pattern.firstSeenAt : null)),
      superseded_by: uuid(({ pattern }) => pattern.supersededBy),
      group_id: uuid(({ pattern }) => pattern.groupId),
      first_seen_at: time(({ pattern }) => pattern.firstSeenAt),
      recovered_at: time(({ pattern }) => pattern.recoveredAt),
      ...REPEAT_VALUES,
    },
    merged: {
      agent_count: 'stored.agent_count + excluded.agent_count',
      ...Object.fromEntries([...FIRST_AGENT, ...kept].map((each) => [each, `stored.${each}`])),
    },
    mostlyStored: kept.length > 0,
  });

const saveWhole = patterns('save_patterns', []);
const saveEdited = patterns('save_edited_patterns', REPEAT_COLUMNS);

const saveRepeats = upsert<PatternWrite>('save_repeats', {
  table: 'pattern_hits',
  key: BY_PATTERN,
  columns: REPEAT_VALUES,
  initial: { hit_count: '0', hour: '0', hourly: "'{}'", repeated: 'true' },
  merged: { repeated: 'true' },
  mostlyStored: true,
});

const inheritNotes = rowStatement<Writes['created'][number]>(
  'inherit_notes',
  { ...BY_ID, other_id: uuid(({ otherId }) => otherId ?? null) },
  `INSERT INTO notes (workspace_id, pattern_id, note)
  SELECT workspace_id, id, note FROM given, LATERAL (SELECT note FROM notes
    WHERE workspace_id = given.workspace_id AND pattern_id = other_id LIMIT 1) old
  ON CONFLICT DO NOTHING`,
);

/** Version 0.1 expects this row from the start. A compact pattern gets it at its first hit or repeat. */
const addEmptyHits = rowStatement<RowKey>(
  'add_empty_hits',
  BY_ID,
  `INSERT INTO pattern_hits (workspace_id, pattern_id, hit_count, hour, hourly)
  SELECT workspace_id, id, 0, 0, '{}' FROM given ON CONFLICT DO NOTHING`,
);

const saveAgents = upsert<AgentWrite>('save_agents', {
  table: 'pattern_agents',
  key: { ...BY_PATTERN, agent_id: uuid(({ agent }) => agent.id) },
  columns: {
    name: text(({ agent }) => agent.name),
    report_count: integer(({ reports }) => reports),
    last_seen_at: time(({ at }) => at),
  },
  merged: { name: 'stored.name', report_count: 'stored.report_count + excluded.report_count' },
  mostlyStored: true,
});

const saveTexts = upsert<PatternWrite & { searchText: string }>('save_search_texts', {
  table: 'pattern_search',
  key: BY_PATTERN,
  columns: {
    text: text(({ pattern, searchText }) =>
      isCompact(pattern.lastCall) ? compactSearchText(searchText) : searchText,
    ),
    punctuation: text(({ pattern, searchText }) =>
      isCompact(pattern.lastCall) ? punctuationOf(searchText) : null,
    ),
    kind: text(({ pattern }) => pattern.kind),
    host: text(({ pattern }) => pattern.host),
  },
  onlyIf: '(stored.text, stored.kind) <> (excluded.text, excluded.kind)',
});

/** The queries that store patterns with their counts, agents and search texts. */
export function savePatterns(writes: Writes, ttlMs: number): Query[] {
  const [whole, repeats]: [PatternWrite[], PatternWrite[]] = [[], []];
  for (const write of writes.patterns.values()) {
    (isRepeat(write, ttlMs) ? repeats : whole).push(write);
  }
  const texts = whole
    .filter(changesSearch)
    .map((write) => ({ searchText: searchTextOf(write.pattern), ...write }));
  return [
    ...saveWhole(whole),
    ...saveEdited(repeats.filter(changesRow)),
    ...inheritNotes(writes.created),
    ...addEmptyHits(writes.created.filter(({ compact }) => !compact)),
    ...saveRepeats(repeats),
    ...saveAgents([...writes.agents.values()]),
    ...saveTexts(texts),
  ];
}
