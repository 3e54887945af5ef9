import { hash } from 'node:crypto';
import type { Lesson } from '@failmemory/contract';
import { bestFix, draftOf, effectOf, statusOf, toldLine, type Draft } from '@failmemory/policy';
import { iso } from '../../common/clock.js';
import type { LessonRow, StoredLesson } from './lessons.repository.js';

function commonFields({ id, tool, state }: LessonRow) {
  const runs = state.finding ?? state.imported;
  return {
    id,
    group_id: state.finding ? id : null,
    subject: state.subject?.name ?? null,
    tool,
    runs_failed: runs?.runsFailed ?? 0,
    runs_tried: runs?.runsTried ?? 0,
  };
}

/** `undefined` for a lesson that tells nothing. */
export function toBriefedLesson(row: LessonRow) {
  const line = toldLine(row.state);
  return line ? { ...commonFields(row), line } : undefined;
}

/** It stays the same while only the counts in the draft's line change. */
export const draftIdOf = ({ approval }: Draft): string =>
  hash('sha256', JSON.stringify(approval)).slice(0, 16);

export function toLesson(row: StoredLesson): Lesson {
  const { state, reported } = row;
  const draft = draftOf(state, reported);
  return {
    ...commonFields(row),
    status: statusOf(state, reported),
    line: toldLine(state),
    draft: draft && { id: draftIdOf(draft), line: draft.line, reason: draft.reason },
    environment: row.environment,
    title: reported?.title || null,
    fix: bestFix(state),
    note: state.note ?? null,
    approved: state.approvedFixes !== undefined,
    pinned: state.pinned ?? false,
    effect: effectOf(state),
    updated_at: iso(row.updatedAt),
  };
}
