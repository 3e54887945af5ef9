import type { Lesson, LessonChange } from '@failmemory/contract';
import { queryClient } from '../../api/query-client.js';
import { useInvalidatingMutation } from '../../api/use-invalidating-mutation.js';
import { useWorkspace } from '../../session/context.js';
import { RowAction } from '../../ui/confirmation.js';
import { DialogButton } from '../../ui/dialog.js';
import { ErrorNotice } from '../../ui/form.js';
import { NoteEditor } from '../../ui/note-editor.js';
import { toast } from '../../ui/toasts.js';

interface Action {
  verb: string;
  done: string;
  change: LessonChange;
}

function actionsFor({ status, draft, approved, pinned }: Lesson): Action[] {
  if (status === 'dismissed')
    return [{ verb: 'Restore', done: 'restored', change: { dismissed: false } }];
  const actions = [
    draft && { verb: 'Approve', done: 'approved', change: { approved: true, draft_id: draft.id } },
    approved && {
      verb: 'Withdraw approval',
      done: 'no longer approved',
      change: { approved: false },
    },
    pinned && { verb: 'Unpin', done: 'unpinned', change: { pinned: false } },
    !pinned &&
      (status === 'told' || status === 'retired') && {
        verb: 'Pin',
        done: 'pinned',
        change: { pinned: true },
      },
    { verb: 'Dismiss', done: 'dismissed', change: { dismissed: true } },
  ];
  return actions.flatMap((action) => action || []);
}

export function LessonActions({ lesson, canReword }: { lesson: Lesson; canReword: boolean }) {
  const { api } = useWorkspace();
  const act = useInvalidatingMutation(async ({ change, done }: Action) => {
    await api.changeLesson(lesson.id, change);
    toast(`Lesson ${done}`);
  });
  return (
    <>
      <ErrorNotice error={act.error} />
      <div className="row">
        {canReword && lesson.status !== 'dismissed' && <RewordButton lesson={lesson} />}
        {actionsFor(lesson).map((action) => (
          <button
            key={action.verb}
            type="button"
            className={
              action.change.approved && lesson.status === 'needs_approval'
                ? 'button compact primary'
                : 'button compact'
            }
            aria-disabled={act.isPending}
            onClick={() => act.isPending || act.mutate(action)}
          >
            {action.verb}
          </button>
        ))}
        {lesson.group_id === null && (
          <RowAction
            word="Delete"
            subject="this lesson"
            verb="Delete lesson"
            done="Lesson deleted"
            action={() => api.deleteLesson(lesson.id)}
          >
            <p>Agents are no longer told it, and it cannot be restored.</p>
          </RowAction>
        )}
      </div>
    </>
  );
}

function RewordButton({ lesson: { id, line, note, title } }: { lesson: Lesson }) {
  const { api } = useWorkspace();
  const verb = line === null ? 'Write a note' : 'Reword';
  return (
    <DialogButton className="button compact" button={verb} title={verb}>
      <p className="muted prose">{line ?? title}</p>
      <NoteEditor
        id={id}
        note={note}
        save={(text) => api.changeLesson(id, { note: text })}
        reload={async () => (await queryClient.fetchQuery(api.lesson(id))) ?? { note }}
      >
        <p className="muted small">Agents are told your words, in place of what was learned.</p>
      </NoteEditor>
    </DialogButton>
  );
}
