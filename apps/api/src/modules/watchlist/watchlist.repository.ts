import { watchEntry } from '@failmemory/contract';
import { POLICY } from '@failmemory/policy';
import { Inject, Injectable } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { Clock } from '../../common/clock.js';
import { CONFIG, type Config } from '../../infra/config.js';
import { PrismaService, type Db } from '../../infra/database/prisma.js';
import { LOG, type Log } from '../../infra/log.js';
import { watchedUntil } from '../../store/pattern-history.js';
import { plainId, watchEntryOf } from '../../store/pattern-id.js';

/** The most requests that a list names one by one: some 1.5 MB on the wire. */
const MAX_REQUESTS = 50_000;
const MAX_SCOPES = 20_000;
const MAX_SHARED = 10_000;

export interface WatchlistSnapshot {
  /** Each entry with its end. */
  entries: Map<string, number>;
  /** Entries of hosts that have too many failures to list. The end of a hold must not remove them. */
  overflowHosts: Set<string>;
  /** True if a limit left some entries out. */
  truncated: boolean;
}

interface Listed {
  id: string;
  until: Date;
}

@Injectable()
export class WatchlistRepository {
  constructor(
    @Inject(CONFIG) private readonly config: Config,
    @Inject(LOG) private readonly log: Log,
    private readonly clock: Clock,
    private readonly prisma: PrismaService,
  ) {}

  /** All that has a live failure in a workspace, and in the shared memory for a member. */
  async readSnapshot(workspace: Caller['workspace']): Promise<WatchlistSnapshot> {
    const now = this.clock.date();
    const list: WatchlistSnapshot = {
      entries: new Map(),
      overflowHosts: new Set(),
      truncated: false,
    };
    const add = (entry: string, until: number) =>
      list.entries.set(entry, Math.max(until, list.entries.get(entry) ?? 0));

    let requests = await failingRequests(this.prisma, workspace.id, now, []);
    if (requests.length > MAX_REQUESTS) {
      const hosts = await overflowingHosts(this.prisma, workspace.id, now);
      for (const entry of hosts.map(watchEntry.host)) {
        list.overflowHosts.add(entry);
        add(entry, now.getTime() + this.config.ttlMs);
      }
      requests = await failingRequests(this.prisma, workspace.id, now, hosts);
    }
    const shared = workspace.sharing ? await sharedRequests(this.prisma, now) : [];
    for (const { id, until } of [...requests, ...shared]) {
      add(watchEntryOf(plainId(id)), watchedUntil(until.getTime(), this.config.ttlMs));
    }

    // Hosts and endpoints with holds come first, in case the list is cut.
    const scopes = await this.prisma.$queryRaw<{ watch: Record<string, number> }[]>`
      SELECT watch FROM scopes WHERE workspace_id = ${workspace.id}::uuid AND watched_until > ${now}
      ORDER BY holds::text = '[]' LIMIT ${MAX_SCOPES}`;
    for (const { watch } of scopes)
      for (const [entry, until] of Object.entries(watch)) add(entry, until);
    list.truncated =
      requests.length > MAX_REQUESTS ||
      scopes.length === MAX_SCOPES ||
      shared.length === MAX_SHARED;
    if (list.truncated)
      this.log.warn(
        { workspace: workspace.id },
        'a watchlist is too long, so some failures are left out',
      );
    return list;
  }
}

function failingRequests(db: Db, workspaceId: string, now: Date, exceptHosts: string[]) {
  return db.$queryRaw<Listed[]>`
    SELECT id, expires_at AS until FROM patterns
    WHERE workspace_id = ${workspaceId}::uuid AND state = 'failing' AND expires_at > ${now}
      AND host NOT IN (SELECT unnest(${exceptHosts}::text[]))
    LIMIT ${MAX_REQUESTS + 1}`;
}

/** The hosts with the most failures: as many as it takes for the rest to fit. */
async function overflowingHosts(db: Db, workspaceId: string, now: Date): Promise<string[]> {
  const rows = await db.$queryRaw<{ host: string }[]>`
    SELECT host FROM (
      SELECT host, count(*) AS failures, sum(count(*)) OVER (ORDER BY count(*), host) AS with_smaller
      FROM patterns
      WHERE workspace_id = ${workspaceId}::uuid AND state = 'failing' AND expires_at > ${now}
      GROUP BY host) hosts
    WHERE with_smaller > ${MAX_REQUESTS} ORDER BY failures DESC LIMIT ${MAX_SCOPES}`;
  return rows.map(({ host }) => host);
}

function sharedRequests(db: Db, now: Date) {
  return db.$queryRaw<Listed[]>`
    SELECT e.pattern_id AS id, max(e.expires_at) AS until
    FROM shared_evidence e JOIN workspaces w ON w.id = e.workspace_id
    WHERE e.kind IS NOT NULL AND e.expires_at > ${now} AND w.shared_joined AND w.shared_approved
    GROUP BY e.subject, e.pattern_id HAVING count(*) >= ${POLICY.sharedQuorum}
    ORDER BY until DESC LIMIT ${MAX_SHARED}`;
}
