import { bareHost, bareUrl, endpointNameV1 } from '@failmemory/normalizer';
import { batchesById } from '../../common/batches-by-id.js';
import { hostLock } from '../../infra/database/locks.js';
import type { Postgres, Statement } from '../../infra/database/postgres.js';
import type { GroupIdentity } from './group-record.js';

const BATCH = 500;
/** Stands for the name of an environment where no text is stored. */
const UNNAMED_ENVIRONMENT = 'unnamed';
const CODE = /^[\w.:/#-]{1,100}$/;

type GroupText = Pick<
  GroupIdentity,
  'host' | 'endpoint' | 'command' | 'environment' | 'title' | 'errorCode'
>;

export interface TextSettings {
  storeMessages: boolean;
  storeText: boolean;
}

/** As much of a group's text as its workspace stores. Its id, a keyed digest, stays the same. */
export function storedGroup<Text extends GroupText>(group: Text, settings: TextSettings): Text {
  if (settings.storeText) return settings.storeMessages ? group : { ...group, title: '' };
  const [, method = '', url = group.endpoint] =
    /^(\S+) (https?:\/\/.*)$/.exec(group.endpoint) ?? [];
  return {
    ...group,
    host: bareHost(group.host),
    endpoint: endpointNameV1(method, bareUrl(url)),
    command: null,
    environment: group.environment && UNNAMED_ENVIRONMENT,
    title: '',
    errorCode: CODE.test(group.errorCode ?? '') ? group.errorCode : null,
  };
}

const NEXT: Statement = {
  name: 'erase_find_groups',
  text: `SELECT id, host, endpoint, command, environment, title, error_code AS "errorCode" FROM error_groups
    WHERE workspace_id = $1 AND id > $2 ORDER BY id LIMIT ${BATCH}`,
};

// Where storage has been turned on again, the titles that came since then stay.
const ERASE_TITLES: Statement = {
  name: 'erase_group_titles',
  text: `UPDATE error_groups SET title = '' WHERE workspace_id = $1 AND id = ANY ($2::uuid[]) AND title <> ''
    AND (SELECT NOT store_messages OR last_seen_at <= erasing_since FROM workspaces WHERE id = $1)`,
};

const ERASE_TEXT: Statement = {
  name: 'erase_group_text',
  text: `WITH bare AS (
      SELECT * FROM json_to_recordset($2) AS r (id uuid, host text, endpoint text, environment text, "errorCode" text))
    UPDATE error_groups g SET host = b.host, endpoint = b.endpoint, error_code = b."errorCode",
      command = NULL, environment = b.environment, title = '', fixes = '[]', changes = '[]'
    FROM bare b WHERE g.workspace_id = $1 AND g.id = b.id`,
};

// A row that is being written is skipped: the erasure runs again until its workspace has settled.
const unlocked = (table: string, condition = 'true') => `ctid = ANY (ARRAY(SELECT ctid FROM ${table}
  WHERE workspace_id = $1 AND ${condition} LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))`;
const UNNAMED = `'agent-' || left(id::text, 6)`;

// What lessons have from error messages: an approved title, and the name of a missing module.
const ERASE_QUOTES: Statement[] = [
  {
    name: 'erase_lesson_quotes',
    text: `UPDATE lessons SET state = (state::jsonb #- '{quote}' #- '{finding,cause}')::json WHERE ${unlocked(
      'lessons',
      `(state -> 'quote' ->> 'from' = 'error' OR state -> 'finding' -> 'cause' ->> 'name' IS NOT NULL)`,
    )}`,
  },
  {
    name: 'erase_missing_names',
    text: `DELETE FROM subject_runs WHERE ${unlocked('subject_runs', `(data -> 'causes')::text LIKE '%"name"%'`)}`,
  },
];

const ERASE_NAMES: Statement[] = [
  {
    name: 'erase_subject_runs',
    text: `DELETE FROM subject_runs WHERE ${unlocked('subject_runs')}`,
  },
  {
    name: 'erase_learned_lessons',
    text: `DELETE FROM lessons WHERE ${unlocked('lessons', `state -> 'finding' IS NOT NULL`)}`,
  },
  {
    name: 'erase_group_agents',
    text: `UPDATE group_runs SET agent = ${UNNAMED}
      WHERE ${unlocked('group_runs', `agent !~ '^agent-[0-9a-f]{6}$'`)}`,
  },
  {
    name: 'erase_call_history',
    text: `DELETE FROM call_history WHERE ${unlocked('call_history')}`,
  },
];

/** Erases the titles of a workspace's groups, and with `storeText` off every other name and text, and what was learned. */
export async function eraseGroupText(
  postgres: Postgres,
  { id, storeText }: { id: string; storeText: boolean },
  signal: AbortSignal,
): Promise<void> {
  const read = async (after: string) => {
    signal.throwIfAborted();
    return (await postgres.query<GroupText & { id: string }>({ ...NEXT, values: [id, after] }))
      .rows;
  };
  for await (const rows of batchesById(BATCH, read)) {
    const bare = rows.map((row) => storedGroup(row, { storeMessages: false, storeText }));
    const query = storeText
      ? { ...ERASE_TITLES, values: [id, rows.map((row) => row.id)] }
      : { ...ERASE_TEXT, values: [id, JSON.stringify(bare)] };
    const locks = [...rows, ...bare].map(({ host }) => hostLock(id, host));
    await postgres.locked(locks, (db) => db.query(query));
  }
  for (const statement of storeText ? ERASE_QUOTES : [...ERASE_NAMES, ...ERASE_QUOTES]) {
    for (let changed = BATCH; changed === BATCH; signal.throwIfAborted()) {
      changed = (await postgres.query({ ...statement, values: [id] })).rowCount ?? 0;
    }
  }
}
