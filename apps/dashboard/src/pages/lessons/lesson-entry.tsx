import './lessons.css';
import { DEFAULT_ENVIRONMENT, type Lesson, type LessonStatus } from '@failmemory/contract';
import { Link } from '@tanstack/react-router';
import { useWorkspace } from '../../session/context.js';
import { countOf, exactCount, percent } from '../../text/numbers.js';
import { Badge } from '../../ui/badges.js';
import { LessonActions } from './lesson-actions.js';

export const STATUS_NAMES: Record<LessonStatus, string> = {
  told: 'Told',
  needs_approval: 'Needs approval',
  needs_note: 'Needs a note',
  retired: 'Retired',
  dismissed: 'Dismissed',
};

/** A lesson with its evidence and its effect. A group's own page has its title and note already. */
export function LessonEntry({ lesson, inGroup = false }: { lesson: Lesson; inGroup?: boolean }) {
  const { line, draft, subject, environment, group_id: groupId } = lesson;
  const hasOwnCounts = line !== null && groupId !== null && lesson.note === null;
  return (
    <div className="lesson">
      <div className="stack tight">
        <div>
          <p className="line prose">
            {line ? (
              <WithCode text={line} />
            ) : (
              <>
                {subject && <code>{subject}</code>}{' '}
                <span className="muted">Agents are told nothing.</span>
              </>
            )}
          </p>
          <p className="row muted small evidence">
            {inGroup && lesson.status !== 'told' && <Badge>{STATUS_NAMES[lesson.status]}</Badge>}
            {lesson.pinned && <Badge tone="accent">Pinned</Badge>}
            {lesson.approved && <Badge tone="good">Approved</Badge>}
            {environment && environment !== DEFAULT_ENVIRONMENT && <Badge>In {environment}</Badge>}
            {groupId && !inGroup && (
              <Link className="truncate" to="/groups/$id" params={{ id: groupId }}>
                <bdi>{lesson.title || 'Its error'}</bdi>
              </Link>
            )}
            {!hasOwnCounts && <span>{evidenceOf(lesson)}</span>}
          </p>
        </div>
        {draft && (
          <div className="notice warning">
            <div className="grow">
              <strong>Not told until approved.</strong> {draft.reason}
              <p className="prose">
                <WithCode text={draft.line} />
              </p>
            </div>
          </div>
        )}
        {useWorkspace().isOwner && <LessonActions lesson={lesson} canReword={!inGroup} />}
      </div>
      {groupId && (line !== null || lesson.effect.told.runs > 0) && <Effect lesson={lesson} />}
    </div>
  );
}

function evidenceOf({ group_id: groupId, runs_failed: failed, runs_tried: tried, fix }: Lesson) {
  const facts = [
    !groupId && 'Written or imported by an owner',
    tried > 0 && `Met in ${exactCount(failed)} of ${countOf(tried, 'run')}`,
    fix && `The fix worked in ${exactCount(fix.worked)} of ${exactCount(fix.tried)}`,
  ];
  return facts.filter(Boolean).join(' · ');
}

/** Sets what stands between backticks as code. */
function WithCode({ text }: { text: string }) {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
}

function Effect({ lesson: { effect, pinned } }: { lesson: Lesson }) {
  const { told, untold, comparable } = effect;
  const rows = [
    { name: 'Not told', tone: 'danger', ...untold },
    { name: 'Told', tone: 'good', ...told },
  ];
  return (
    <table className="effect small">
      <caption className="muted">
        Runs that met the error
        {!comparable && (pinned ? ': all are told, so no comparison' : ': too few to compare')}
      </caption>
      <tbody>
        {rows.map(({ name, tone, runs, failed }) => (
          <tr key={name} className={comparable ? tone : 'neutral'}>
            <th scope="row">{name}</th>
            <td>
              <span className="meter">
                <span style={{ width: `${(100 * failed) / (runs || 1)}%` }} />
              </span>
            </td>
            <td className={comparable ? 'share' : 'muted'}>
              {percent(runs > 0 ? failed / runs : null)}
            </td>
            <td className="muted">
              {exactCount(failed)} of {exactCount(runs)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
