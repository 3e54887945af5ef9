import { bareHost, bareUrl } from '@failmemory/normalizer';
import { Injectable } from '@nestjs/common';
import { hostLock } from '../../infra/database/locks.js';
import { Postgres, type Statement } from '../../infra/database/postgres.js';
import { bareCode, bareMethod } from '../../http/parsing/without-text.js';
import { bareLabel, IncidentTextEraser } from '../incidents/incident-text-eraser.js';
import { hostRows } from './host-rows.js';

const REWRITE_PATTERNS: Statement = {
  name: 'erase_text_patterns',
  text: `WITH bare AS (
      SELECT * FROM json_to_recordset($2) AS r (id uuid, host text, method text, url text, code text)),
    agents AS (
      UPDATE pattern_agents a SET name = 'agent-' || left(a.agent_id::text, 6)
      FROM bare b WHERE a.workspace_id = $1 AND a.pattern_id = b.id)
    UPDATE patterns p SET host = b.host, method = b.method, url = b.url, error_code = b.code,
      error_message = NULL, payload_shape = NULL, fixes = '[]'
    FROM bare b WHERE p.workspace_id = $1 AND p.id = b.id`,
};

/** The scope of a statement or command has that text in its watchlist entries too, so it is deleted. */
const REWRITE_SCOPES: Statement = {
  name: 'erase_text_scopes',
  text: `WITH bare AS (
      SELECT * FROM json_to_recordset($2) AS r (id uuid, stays boolean, label text)),
    dropped AS (
      DELETE FROM scopes s USING bare b WHERE s.workspace_id = $1 AND s.id = b.id AND NOT b.stays)
    UPDATE scopes s SET label = b.label
    FROM bare b WHERE s.workspace_id = $1 AND s.id = b.id AND b.stays`,
};

/** Brings what a workspace has stored down to what it would have stored with `store_text` off. */
@Injectable()
export class TextEraser {
  constructor(
    private readonly postgres: Postgres,
    private readonly incidents: IncidentTextEraser,
  ) {}

  async erase(workspaceId: string, signal: AbortSignal): Promise<void> {
    for await (const rows of hostRows(this.postgres, 'patterns', workspaceId, signal)) {
      await this.#rewrite(REWRITE_PATTERNS, workspaceId, rows, (row) => ({
        id: row.id,
        host: bareHost(row.host),
        method: bareMethod(row.method),
        url: bareUrl(row.url),
        code: bareCode(row.errorCode),
      }));
    }
    for await (const rows of hostRows(this.postgres, 'scopes', workspaceId, signal)) {
      await this.#rewrite(REWRITE_SCOPES, workspaceId, rows, ({ id, host, label }) => ({
        id,
        stays: bareHost(host) === host,
        label: label && bareLabel(label),
      }));
    }
    await this.#dropCountsOfStatements(workspaceId);
    await this.incidents.erase(workspaceId, signal);
  }

  /** The statement gets the workspace as `$1`, and as `$2` the JSON of what `change` makes of the rows. */
  async #rewrite<Row extends { host: string }>(
    statement: Statement,
    workspaceId: string,
    rows: Row[],
    change: (row: Row) => object,
  ) {
    const values = [workspaceId, JSON.stringify(rows.map(change))];
    // A new report locks the bare host, and one from before the change the full one.
    const hosts = rows.flatMap(({ host }) => [host, bareHost(host)]);
    await this.postgres.locked(
      hosts.map((host) => hostLock(workspaceId, host)),
      (db) => db.query({ ...statement, values }),
    );
  }

  /** The host of a SQL or shell call holds the start of its text. Its counts stay in the totals. */
  async #dropCountsOfStatements(workspaceId: string): Promise<void> {
    const byHost = `FROM counts WHERE workspace_id = $1 AND dimension IN ('host', 'kind_and_host')`;
    const host = `CASE dimension WHEN 'host' THEN name ELSE substr(name, strpos(name, ' ') + 1) END`;
    const { rows } = await this.postgres.query<{ name: string }>({
      name: 'erase_text_find_counts',
      text: `SELECT DISTINCT ${host} AS name ${byHost}`,
      values: [workspaceId],
    });
    const names = rows.map(({ name }) => name).filter((name) => bareHost(name) !== name);
    if (names.length === 0) return;
    const text = `DELETE ${byHost} AND ${host} = ANY ($2)`;
    await this.postgres.query({ name: 'erase_text_counts', text, values: [workspaceId, names] });
  }
}
