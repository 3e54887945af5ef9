import {
  LIMITS,
  type ExportQuery,
  type NoteResult,
  type PatternDetail,
  type PatternPage,
  type PatternQuery,
} from '@failmemory/contract';
import { redact } from '@failmemory/normalizer';
import { Injectable } from '@nestjs/common';
import { HOURLY, upToNow } from '../../common/buckets.js';
import type { Caller } from '../../common/caller.js';
import { Clock, HOUR, iso, roundDown } from '../../common/clock.js';
import { ProblemError } from '../../common/problem.js';
import type { Db } from '../../infra/database/prisma.js';
import { rulesNamed } from '../../requests/explanation.js';
import { PatternHits } from '../../store/counters/pattern-hits.js';
import { lastCallOf } from '../../store/last-call.js';
import { patternIdsOf } from '../../store/pattern-id.js';
import { PatternRemover } from '../../store/pattern-remover.js';
import { toWirePattern, type PatternRecord } from '../../store/pattern-record.js';
import { isObserved, type RequestKeys } from '../../store/request-keys.js';
import { SignalOutbox } from '../../store/signals/signal-outbox.js';
import { LookupsService } from '../lookups/lookups.service.js';
import { FORMATS } from './export.js';
import { toListedPattern } from './pattern-rows.js';
import { PatternsRepository } from './patterns.repository.js';

const noSuchPattern = () => new ProblemError('not_found', 'No live pattern has this hash.');

/** The request that was reported last. */
function lastKeysOf(workspaceId: string, pattern: PatternRecord): RequestKeys {
  return { ...lastCallOf(pattern), workspaceId, host: pattern.host, shared: null };
}

/** Its ids under every version of the hash. */
const idsOf = (pattern: PatternRecord) => lastCallOf(pattern).patterns.map(({ id }) => id);

@Injectable()
export class PatternsService {
  constructor(
    private readonly clock: Clock,
    private readonly patterns: PatternsRepository,
    private readonly remover: PatternRemover,
    private readonly lookups: LookupsService,
    private readonly hits: PatternHits,
    private readonly signals: SignalOutbox,
  ) {}

  list({ workspace }: Caller, query: PatternQuery): Promise<PatternPage> {
    return this.patterns.page(workspace.id, query);
  }

  async *export({ workspace }: Caller, query: ExportQuery): AsyncGenerator<string> {
    const format = FORMATS[query.format];
    let { head } = format;
    for await (const patterns of this.patterns.all(workspace.id, query)) {
      const groups = await this.patterns.groupsOf(workspace.id, patterns);
      const rows = patterns.map((row, n) => ({ ...toWirePattern(row), group: groups[n] ?? null }));
      yield head + format.rows(rows);
      head = '';
    }
  }

  async detail({ workspace }: Caller, hash: string): Promise<PatternDetail> {
    const workspaceId = workspace.id;
    await Promise.all([
      this.hits.flushOf(workspaceId, patternIdsOf(hash)),
      this.signals.settled(workspaceId),
    ]);
    const pattern = await this.patterns.find(workspaceId, hash);
    if (!pattern) throw noSuchPattern();
    const observed = isObserved(workspace, pattern.host);
    const [lookup, [hits, agents], [group = null]] = await Promise.all([
      this.lookups.peek({ ...lastKeysOf(workspaceId, pattern), observed }, pattern),
      this.patterns.hitsAndAgents(workspaceId, pattern.id),
      this.patterns.groupsOf(workspaceId, [pattern]),
    ]);
    const now = this.clock.now();
    const listed = toListedPattern(pattern, now);
    const hourlyHits = upToNow(hits?.hourly ?? [], (hits?.hour ?? 0) * HOUR, now, HOURLY);
    return {
      ...listed,
      payload_shape: pattern.payloadShape,
      group,
      rules: rulesNamed(pattern.rules),
      recovered_at: pattern.recoveredAt === null ? null : iso(pattern.recoveredAt),
      lookup,
      timeline: listed.sparkline.map((reports, index, { length }) => ({
        at: iso(roundDown(now, HOUR) - (length - 1 - index) * HOUR),
        reports,
        hits: hourlyHits[index] ?? 0,
      })),
      agents: agents.map(({ name, reportCount, lastSeenAt }) => ({
        name,
        report_count: Number(reportCount),
        last_seen_at: lastSeenAt.toISOString(),
      })),
      fix_history: pattern.fixes.map((fix) => ({ ...fix, at: iso(fix.at) })),
    };
  }

  async forget({ workspace: { id: workspaceId } }: Caller, hash: string): Promise<void> {
    const pattern = await this.patterns.find(workspaceId, hash);
    if (!pattern) throw noSuchPattern();
    // A lookup would still find the records that this one superseded.
    const superseded = await this.patterns.idsSupersededBy(workspaceId, pattern.id);
    const ids = new Set([...idsOf(pattern), ...superseded]);
    await this.remover.forget(lastKeysOf(workspaceId, pattern), [...ids]);
  }

  /** A note outlives its pattern, and can then still be changed or removed. */
  async putNote(db: Db, caller: Caller, hash: string, text: string | null): Promise<NoteResult> {
    const workspaceId = caller.workspace.id;
    const note = text ? redact(text, LIMITS.noteChars) : null;
    const pattern = await this.patterns.find(workspaceId, hash, db);
    // Change the note under every hash version, or switching versions would revive the old text.
    const ids = pattern ? idsOf(pattern) : patternIdsOf(hash);
    const changed = await this.patterns.changeNotes(db, workspaceId, ids, note);
    if (!pattern && changed === 0) throw noSuchPattern();
    if (pattern && note !== null) await this.patterns.addNote(db, workspaceId, pattern.id, note);
    return { hash, note };
  }
}
