import { OPEN_STATUSES, type GroupStatusChange, type ListedGroup } from '@failmemory/contract';
import { BellOff, Check, Trash2, Undo2 } from 'lucide-react';
import { useInvalidatingMutation } from '../../api/use-invalidating-mutation.js';
import { useWorkspace } from '../../session/context.js';
import { countOf } from '../../text/numbers.js';
import { Confirmation } from '../../ui/confirmation.js';
import { DialogButton } from '../../ui/dialog.js';
import { toast } from '../../ui/toasts.js';

const CHANGES = [
  { status: 'resolved', verb: 'Resolve', done: 'resolved', Icon: Check },
  { status: 'muted', verb: 'Mute', done: 'muted', Icon: BellOff },
  { status: 'open', verb: 'Reopen', done: 'reopened', Icon: Undo2 },
] as const;

const has = (wanted: GroupStatusChange, { status }: ListedGroup) =>
  wanted === 'open' ? OPEN_STATUSES.includes(status) : status === wanted;

interface Props {
  groups: ListedGroup[];
  className: string;
  onChanged?: () => void;
  onDeleted?: () => unknown;
}

/** An owner's buttons for one group, or for those that are selected. */
export function GroupActions({ groups, className, onChanged, onDeleted = onChanged }: Props) {
  const { api } = useWorkspace();
  const counted = countOf(groups.length, 'group');
  const change = useInvalidatingMutation(async ({ status, done }: (typeof CHANGES)[number]) => {
    const results = await Promise.allSettled(
      groups.map(({ id }) => api.setGroupStatus(id, status)),
    );
    const changed = results.filter((result) => result.status === 'fulfilled').length;
    if (changed < groups.length) return toast(`Only ${changed} of ${counted} could be ${done}`);
    toast(`${counted} ${done}`);
    onChanged?.();
  });
  async function deleteAll() {
    await Promise.all(groups.map(({ id }) => api.deleteGroup(id)));
    await onDeleted?.();
  }

  return (
    <>
      {CHANGES.map((each) => {
        const isUseless = change.isPending || groups.every((group) => has(each.status, group));
        return (
          <button
            key={each.status}
            type="button"
            className={className}
            aria-disabled={isUseless}
            onClick={() => isUseless || change.mutate(each)}
          >
            <each.Icon className="wide-only" /> {each.verb}
          </button>
        );
      })}
      <DialogButton
        className={className}
        disabled={groups.length === 0}
        title={`Delete ${counted}?`}
        icon={<Trash2 className="wide-only" />}
        button="Delete"
      >
        <Confirmation verb={`Delete ${counted}`} action={deleteAll} done={`${counted} deleted`}>
          <p>
            A group&apos;s counts and note go with it, and its lesson unless that is pinned. Its
            patterns and their holds stay. If the error happens again, it begins a new group.
          </p>
        </Confirmation>
      </DialogButton>
    </>
  );
}
