import type { Briefing, BriefingRequest } from '@failmemory/contract';
import { briefingText, isMeasured, isInControlGroup } from '@failmemory/policy';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { Clock } from '../../common/clock.js';
import { Postgres } from '../../infra/database/postgres.js';
import { Keyring } from '../../infra/keyring.js';
import { environmentOf, runIdOf } from '../../store/groups/group-keys.js';
import { SignalBatch } from '../../store/signals/signal-batch.js';
import { LessonsRepository, type LessonRow } from './lessons.repository.js';
import { WantedTools } from './wanted-tools.js';
import { toBriefedLesson } from './wire.js';

const DEFAULT_LINES = 10;

const isOfMissingTool = ({ state }: LessonRow) =>
  !state.note && state.finding?.cause?.type === 'no_tool';

@Injectable()
export class Briefings {
  constructor(
    private readonly clock: Clock,
    private readonly keyring: Keyring,
    private readonly postgres: Postgres,
    private readonly lessons: LessonsRepository,
  ) {}

  async give({ workspace, grant }: Caller, request: BriefingRequest): Promise<Briefing> {
    const { limit } = request;
    const wanted = request.tools ? new WantedTools(request.tools) : undefined;
    const environment = environmentOf(this.keyring, request.environment);
    const best = await this.lessons.told(workspace.id, environment, wanted, limit ?? DEFAULT_LINES);
    // Other runs lacked a tool that this one has.
    const relevant = best.filter(
      (row) => !(isOfMissingTool(row) && wanted?.names.has(row.tool ?? '')),
    );
    const isRun = request.run && grant !== 'viewer';
    const told = isRun
      ? await this.#forRun(workspace.id, runIdOf(this.keyring, request), relevant)
      : relevant;

    const lessons = told.flatMap((row) => toBriefedLesson(row) ?? []);
    const textOf = (some: typeof lessons) => briefingText(some.map(({ line }) => line));
    // A tool that has a description is not missing.
    const missing = new Set(told.filter(isOfMissingTool).map(({ id }) => id));
    const ofTools = lessons.filter(({ id }) => !missing.has(id));
    const toolNames = new Set(ofTools.flatMap(({ tool }) => tool ?? []));
    return {
      text: textOf(lessons),
      lessons,
      tools: Object.fromEntries(
        [...toolNames].map((name) => [
          wanted?.asGiven(name) ?? name,
          textOf(ofTools.filter(({ tool }) => tool === name)),
        ]),
      ),
    };
  }

  /** Leaves out what this run is not told, and records both, to compare how the runs fare. */
  async #forRun(workspaceId: string, run: string, rows: LessonRow[]): Promise<LessonRow[]> {
    const measured = rows.filter(({ state }) => isMeasured(state));
    if (!measured[0]) return rows;
    const told = Object.fromEntries(
      measured.map(({ id, state }) => [
        id,
        state.pinned === true || !isInControlGroup(this.keyring.digest(`t${run}${id}`)),
      ]),
    );
    const signals = new SignalBatch();
    signals.add(workspaceId, { type: 'briefing', run, told });
    for (const query of signals.queries(this.clock.now())) await this.postgres.query(query);
    return rows.filter(({ id }) => told[id] !== false);
  }
}
