import type { ReportedText, Subject } from '@failmemory/policy';
import type { ErrorGroup } from '../../generated/prisma/client.js';
import type { Keyring } from '../../infra/keyring.js';
import { subjectIdOf } from '../../store/groups/group-keys.js';
import { toolOf } from '../../store/groups/group-record.js';
import { plainId } from '../../store/pattern-id.js';
import type { LessonToSave } from './lessons.repository.js';

export const reportedTextOf = ({ title, fixes }: ErrorGroup): ReportedText => ({
  title,
  fix: (fixes as string[])[0],
});

/** The lesson of a group that has a note, and whose subject's runs have yet to be judged. */
export function lessonOfGroup(keyring: Keyring, group: ErrorGroup): LessonToSave {
  const { command, environment, endpoint, runCount } = group;
  const tool = toolOf(group);
  const subject: Subject = command
    ? { name: command, type: 'command' }
    : { name: tool ?? endpoint, type: tool ? 'tool' : 'endpoint' };
  const runs = { runsFailed: runCount, runsTried: runCount, runsToSpare: runCount };
  return {
    id: plainId(group.id),
    subjectId: subjectIdOf(keyring, group),
    tool,
    environment,
    reported: reportedTextOf(group),
    state: {
      subject,
      finding: { ...runs, recurs: 'no', works: false, fixes: [] },
      note: group.note ?? undefined,
    },
  };
}
