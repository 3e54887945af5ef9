import {
  LIMITS,
  type GroupDetail,
  type GroupExportQuery,
  type GroupFilters,
  type GroupNoteResult,
  type GroupPage,
  type GroupQuery,
  type GroupStatusChange,
  type GroupStatusResult,
  type ListedGroup,
} from '@failmemory/contract';
import { redact } from '@failmemory/normalizer';
import { Injectable } from '@nestjs/common';
import { DAILY, HOURLY, upToNow } from '../../common/buckets.js';
import type { Caller } from '../../common/caller.js';
import { Clock, DAY, iso, roundDown } from '../../common/clock.js';
import { ProblemError } from '../../common/problem.js';
import type { Db } from '../../infra/database/prisma.js';
import { GROUP_LIFE_MS, toWireGroup } from '../../store/groups/group-record.js';
import { plainId } from '../../store/pattern-id.js';
import { toWirePattern } from '../../store/pattern-record.js';
import { LessonsService } from '../lessons/lessons.service.js';
import { MAX_GROUPS } from './bounds.js';
import { GROUP_FORMATS } from './export.js';
import { GroupsRepository, type GroupRow } from './groups.repository.js';

const noSuchGroup = () => new ProblemError('not_found', 'No live group has this id.');

function toListedGroup(group: GroupRow, now: number): ListedGroup {
  return {
    ...toWireGroup(group),
    group_version: `group_v${group.version}`,
    status: group.status,
    host: group.host,
    endpoint: group.endpoint,
    command: group.command,
    environment: group.environment,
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
    private readonly lessons: LessonsService,
  ) {}

  async list({ workspace }: Caller, query: GroupQuery): Promise<GroupPage> {
    const matching = await this.groups.matching(workspace.id, query);
    const [{ groups, next }, totals] = await Promise.all([
      this.groups.page(matching, query),
      this.groups.totals(matching),
    ]);
    const data = groups.map((group) => toListedGroup(group, this.clock.now()));
    return { data, next_cursor: next ?? null, totals };
  }

  async *export({ workspace }: Caller, query: GroupExportQuery): AsyncGenerator<string> {
    const format = GROUP_FORMATS[query.format];
    const matching = await this.groups.matching(workspace.id, query);
    // A page holds all of a workspace's groups, so that none moves up the order between two pages.
    const paging = { ...query, sort: query.sort ?? 'last_seen', limit: MAX_GROUPS } as const;
    let { head } = format;
    let cursor: string | undefined;
    do {
      const { groups, next } = await this.groups.page(matching, { ...paging, cursor });
      yield head + format.rows(groups.map((group) => toListedGroup(group, this.clock.now())));
      [head, cursor] = ['', next];
    } while (cursor);
  }

  filters({ workspace }: Caller): Promise<GroupFilters> {
    return this.groups.filters(workspace.id);
  }

  async detail({ workspace }: Caller, id: string): Promise<GroupDetail> {
    const group = await this.groups.find(workspace.id, id);
    if (!group) throw noSuchGroup();
    const [runs, { total, patterns }] = await Promise.all([
      this.groups.runsOf(workspace.id, group),
      this.groups.patternsOf(workspace.id, group.id),
    ]);
    const now = this.clock.now();
    const listed = toListedGroup(group, now);
    return {
      ...listed,
      changes: listed.learned,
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
    const id = plainId(given);
    const note = text ? this.redactNote(text) : null;
    if (!(await this.lessons.setNote(db, caller.workspace.id, id, note))) throw noSuchGroup();
    return { id, note };
  }

  redactNote(text: string): string {
    return redact(text, LIMITS.noteChars);
  }

  async setStatus(
    db: Db,
    { workspace }: Caller,
    given: string,
    change: GroupStatusChange,
  ): Promise<GroupStatusResult> {
    const id = plainId(given);
    const status = await this.groups.setStatus(db, workspace.id, id, change);
    if (!status) throw noSuchGroup();
    return { id, status };
  }

  /** Its patterns and their holds stay, so agents are held back as before. */
  async delete({ workspace }: Caller, id: string): Promise<void> {
    if (!(await this.groups.delete(workspace.id, id))) throw noSuchGroup();
  }
}
