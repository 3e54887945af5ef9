import {
  LIMITS,
  type GroupDetail,
  type GroupExportQuery,
  type GroupNoteResult,
  type GroupPage,
  type GroupQuery,
  type ListedGroup,
} from '@failmemory/contract';
import { redact } from '@failmemory/normalizer';
import { Injectable } from '@nestjs/common';
import { DAILY, HOURLY, upToNow } from '../../common/buckets.js';
import type { Caller } from '../../common/caller.js';
import { Clock, DAY, iso, roundDown } from '../../common/clock.js';
import { ProblemError } from '../../common/problem.js';
import type { Db } from '../../infra/database/prisma.js';
import { GROUP_LIFE_MS, toWireGroup, type GroupRecord } from '../../store/groups/group-record.js';
import { plainId } from '../../store/pattern-id.js';
import { toWirePattern } from '../../store/records.js';
import { toCursor } from '../patterns/cursor.js';
import { GROUP_FORMATS } from './export.js';
import { GroupsRepository } from './groups.repository.js';

const noSuchGroup = () => new ProblemError('not_found', 'No live group has this id.');

function checkedId(id: string): string {
  const plain = plainId(id).toLowerCase();
  if (!/^[0-9a-f]{32}$/.test(plain)) throw noSuchGroup();
  return plain;
}

function toListedGroup(group: GroupRecord, now: number): ListedGroup {
  return {
    ...toWireGroup(group),
    group_version: 'group_v1',
    host: group.host,
    endpoint: group.endpoint,
    kind: group.kind,
    status_code: group.statusCode,
    error_code: group.errorCode,
    first_seen_at: iso(group.firstSeenAt),
    last_seen_at: iso(group.lastSeenAt),
    expires_at: iso(group.lastSeenAt + GROUP_LIFE_MS),
    sparkline: upToNow(group.hourly, group.lastSeenAt, now, HOURLY),
  };
}

@Injectable()
export class GroupsService {
  constructor(
    private readonly clock: Clock,
    private readonly groups: GroupsRepository,
  ) {}

  async list({ workspace }: Caller, query: GroupQuery): Promise<GroupPage> {
    const rows = await this.groups.page(workspace.id, query);
    const last = rows.length > query.limit ? rows[query.limit - 1] : undefined;
    return {
      data: rows.slice(0, query.limit).map(({ group }) => toListedGroup(group, this.clock.now())),
      next_cursor: last ? toCursor(query.sort, { value: last.value, id: last.group.id }) : null,
    };
  }

  async *export({ workspace }: Caller, query: GroupExportQuery): AsyncGenerator<string> {
    const format = GROUP_FORMATS[query.format];
    let { head } = format;
    for await (const groups of this.groups.all(workspace.id, query)) {
      yield head + format.rows(groups.map((group) => toListedGroup(group, this.clock.now())));
      head = '';
    }
  }

  async detail({ workspace }: Caller, id: string): Promise<GroupDetail> {
    const [group] = await this.groups.findAll(workspace.id, [checkedId(id)]);
    if (!group) throw noSuchGroup();
    const [runs, { total, patterns }] = await Promise.all([
      this.groups.runsOf(workspace.id, group),
      this.groups.patternsOf(workspace.id, group.id),
    ]);
    const now = this.clock.now();
    return {
      ...toListedGroup(group, now),
      changes: group.changes,
      trend: upToNow(group.daily, group.lastSeenAt, now, DAILY).map((reports, index) => ({
        at: iso(roundDown(now, DAY) - (DAILY.length - 1 - index) * DAY),
        reports,
      })),
      runs: runs.map((run) => ({
        id: plainId(run.id),
        agent: run.agent,
        report_count: Number(run.reportCount),
        last_seen_at: run.lastSeenAt.toISOString(),
      })),
      pattern_count: total,
      patterns: patterns.map(toWirePattern),
    };
  }

  async putNote(
    db: Db,
    caller: Caller,
    given: string,
    text: string | null,
  ): Promise<GroupNoteResult> {
    const id = checkedId(given);
    const note = text ? redact(text, LIMITS.noteChars) : null;
    if (!(await this.groups.setNote(db, caller.workspace.id, id, note))) throw noSuchGroup();
    return { id, note };
  }
}
