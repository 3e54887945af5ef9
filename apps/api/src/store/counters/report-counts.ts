import { Injectable } from '@nestjs/common';
import { MINUTE, roundDown } from '../../common/clock.js';
import { executeAll } from '../../infra/database/prisma.js';
import { column, rowStatement } from '../../infra/database/rows.js';
import { SignalOutbox, type SignalConsumer, type SignalPass } from '../signals/signal-outbox.js';
import { addCounts, emptyCount, type Count } from './counts.js';

type AgentReport = Record<'workspaceId' | 'patternId' | 'id' | 'name', string> & { at: number };

const { uuid, text, time } = column;

// The pattern may have been superseded since the report, or deleted and begun anew.
const addAgents = rowStatement<AgentReport>(
  'add_agents',
  { workspaceId: uuid, patternId: uuid, id: uuid, name: text, at: time },
  `INSERT INTO pattern_agents AS a (workspace_id, pattern_id, agent_id, name, report_count, last_seen_at)
  SELECT workspace_id, p.id, g.id, min(name), count(*), max(at)
  FROM given g, LATERAL (SELECT coalesce(superseded_by, id) AS id FROM patterns
    WHERE workspace_id = g.workspace_id AND id = g.pattern_id AND first_seen_at <= g.at LIMIT 1) p
  WHERE p.id = g.pattern_id OR (SELECT true FROM patterns WHERE workspace_id = g.workspace_id AND id = p.id)
  GROUP BY 1, 2, 3
  ON CONFLICT (workspace_id, pattern_id, agent_id) DO UPDATE
  SET report_count = a.report_count + excluded.report_count,
    last_seen_at = greatest(a.last_seen_at, excluded.last_seen_at)`,
);

/** Counts failure reports by host, by kind and by agent. They come from the outbox, so no crash loses one. */
@Injectable()
export class ReportCounts implements SignalConsumer {
  constructor(private readonly outbox: SignalOutbox) {}

  onModuleInit(): void {
    this.outbox.register(this);
  }

  async fold({ db, workspaceId, signals }: SignalPass): Promise<void> {
    const reports = signals.filter((signal) => signal.type === 'report');
    const counts = new Map<string, Count>();
    const add = (dimension: Count['dimension'], name: string, minute: number) => {
      const key = `${dimension}${minute}${name}`;
      const count = counts.get(key) ?? emptyCount(workspaceId, dimension, name, minute);
      counts.set(key, count);
      count.reports++;
    };
    for (const { host, kind, at } of reports) {
      add('host', host, roundDown(at, MINUTE));
      add('kind', kind, roundDown(at, MINUTE));
      add('kind_and_host', `${kind} ${host}`, roundDown(at, MINUTE));
    }
    const agents = reports.flatMap(({ patternId, agent, at }) =>
      agent ? { workspaceId, patternId, at, ...agent } : [],
    );
    await executeAll(db, [...addAgents(agents), ...addCounts([...counts.values()])]);
  }
}
