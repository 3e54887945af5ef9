import { bareHost, bareUrl } from '@failmemory/normalizer';
import { Injectable } from '@nestjs/common';
import { batchesById } from '../../common/batches-by-id.js';
import { hostLock } from '../../infra/database/locks.js';
import { Postgres } from '../../infra/database/postgres.js';
import { bareCode, bareMethod } from '../../http/parsing/without-text.js';
import { IncidentTextEraser } from '../incidents/incident-text-eraser.js';

const BATCH = 500;

interface Row {
  id: string;
  host: string;
}

interface PatternRow extends Row {
  method: string;
  url: string;
  error_code: string | null;
}

/** Rewrites some rows of a table. `$1` is the workspace, and `$2` the JSON of what `change` made. */
interface Rewrite<TRow extends Row> {
  table: string;
  columns: string;
  change(row: TRow): object;
  statement: string;
}

const PATTERNS: Rewrite<PatternRow> = {
  table: 'patterns',
  columns: 'method, url, error_code',
  change: ({ id, host, method, url, error_code: code }) => ({
    id,
    host: bareHost(host),
    method: bareMethod(method),
    url: bareUrl(url),
    code: bareCode(code),
  }),
  statement: `WITH bare AS (
      SELECT * FROM json_to_recordset($2) AS r (id uuid, host text, method text, url text, code text)),
    agents AS (
      UPDATE pattern_agents a SET name = 'agent-' || left(a.agent_id::text, 6)
      FROM bare b WHERE a.workspace_id = $1 AND a.pattern_id = b.id)
    UPDATE patterns p SET host = b.host, method = b.method, url = b.url, error_code = b.code,
      error_message = NULL, payload_shape = NULL, fixes = '[]'
    FROM bare b WHERE p.workspace_id = $1 AND p.id = b.id`,
};

/** The scope of a statement or command has that text in its watchlist entries too, so it is deleted. */
const SCOPES: Rewrite<Row & { label: string | null }> = {
  table: 'scopes',
  columns: 'label',
  change: ({ id, host, label }) => ({
    id,
    stays: bareHost(host) === host,
    label: label && bareLabel(label),
  }),
  statement: `WITH bare AS (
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
    await this.#rewrite(PATTERNS, workspaceId, signal);
    await this.#rewrite(SCOPES, workspaceId, signal);
    await this.#dropCountsOfStatements(workspaceId);
    await this.incidents.erase(workspaceId, bareLabel, signal);
  }

  async #rewrite<TRow extends Row>(
    rewrite: Rewrite<TRow>,
    workspaceId: string,
    signal: AbortSignal,
  ) {
    const { table, columns, statement } = rewrite;
    const text = `SELECT id, host, ${columns} FROM ${table}
      WHERE workspace_id = $1 AND id > $2 ORDER BY id LIMIT ${BATCH}`;
    const read = async (after: string) => {
      signal.throwIfAborted();
      const query = { name: `erase_text_find_${table}`, text, values: [workspaceId, after] };
      return (await this.postgres.query<TRow>(query)).rows;
    };
    for await (const rows of batchesById(BATCH, read)) {
      const values = [workspaceId, JSON.stringify(rows.map((row) => rewrite.change(row)))];
      // A new report locks the bare host, and one from before the change the full one.
      const hosts = rows.flatMap(({ host }) => [host, bareHost(host)]);
      await this.postgres.locked(
        hosts.map((host) => hostLock(workspaceId, host)),
        (db) => db.query({ name: `erase_text_${table}`, text: statement, values }),
      );
    }
  }

  /** The totals keep these counts. */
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

/** A label is a method and a path or target: `POST /v1/chat`. */
export function bareLabel(label: string): string {
  const place = label.search(/ (?:\/|[^\s:]+:)/);
  return place < 0
    ? bareMethod(label)
    : `${bareMethod(label.slice(0, place))} ${bareUrl(label.slice(place + 1))}`;
}
