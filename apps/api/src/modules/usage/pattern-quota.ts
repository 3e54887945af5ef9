import { formatBytes, type ItemError } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { Clock } from '../../common/clock.js';
import { withDeadline } from '../../common/deadline.js';
import { ProblemError } from '../../common/problem.js';
import type { Quota } from '../../common/quota.js';
import { Postgres, type Statement } from '../../infra/database/postgres.js';
import { plainArray, plainIdOf, timeOf } from '../../infra/database/sql.js';
import type { ParsedReport } from '../../http/parsing/parse-report.js';

type Workspace = Caller['workspace'];
type Entry = ParsedReport | ItemError;

const LIVE_PATTERNS: Statement = {
  name: 'quota_live_patterns',
  text: `SELECT ${plainIdOf('given')} AS id FROM unnest($2::uuid[]) AS given
    WHERE (SELECT expires_at FROM patterns WHERE workspace_id = $1 AND id = given)
      > ${timeOf('$3::bigint')}`,
};

/** A failure's pattern under each version of the hash. A success creates no pattern. */
const patternIdsOf = (entry: Entry): string[] =>
  'error' in entry || entry.command.type === 'success'
    ? []
    : entry.command.keys.patterns.map(({ id }) => id);

function quotaExceeded({ limit, max }: NonNullable<Quota['reached']>): ProblemError {
  const amount = limit === 'max_bytes' ? formatBytes(max) : max;
  return new ProblemError(
    'quota_exceeded',
    `The workspace has reached its limit ${limit} (${amount}), so this new pattern was not stored. Repeats, successes and lookups still work.`,
  );
}

/** Keeps new patterns out of a workspace that is full. Any other workspace costs no query. */
@Injectable()
export class PatternQuota {
  constructor(
    private readonly clock: Clock,
    private readonly postgres: Postgres,
  ) {}

  async refuseIfNew({ id, quota }: Workspace, report: ParsedReport): Promise<void> {
    if (quota?.reached && (await this.#findNew(id, [report]))[0])
      throw quotaExceeded(quota.reached);
  }

  /** Puts an error in the place of each report that would create a pattern. */
  async refuseNew({ id, quota }: Workspace, entries: Entry[], requestId: string): Promise<Entry[]> {
    if (!quota?.reached) return entries;
    const refusal = { error: quotaExceeded(quota.reached).toDocument(requestId) };
    const isNew = await this.#findNew(id, entries);
    return entries.map((entry, index) => (isNew[index] ? refusal : entry));
  }

  async #findNew(workspaceId: string, entries: Entry[]): Promise<boolean[]> {
    const ids = entries.map(patternIdsOf);
    const values = [workspaceId, plainArray(ids.flat()), this.clock.now()];
    const { rows } = await withDeadline(
      this.postgres.query<{ id: string }>({ ...LIVE_PATTERNS, values }),
    );
    const live = new Set(rows.map(({ id }) => id));
    return ids.map((own) => own.length > 0 && !own.some((id) => live.has(id)));
  }
}
