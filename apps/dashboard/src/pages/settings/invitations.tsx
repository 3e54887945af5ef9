import type { MemberList, Role } from '@failmemory/contract';
import { useInvalidatingMutation } from '../../api/use-invalidating-mutation.js';
import { useWorkspace } from '../../session/context.js';
import { capitalize } from '../../text/words.js';
import { RowAction } from '../../ui/confirmation.js';
import { DialogButton, SubmitOrCancel } from '../../ui/dialog.js';
import { Choice, Form } from '../../ui/form.js';
import { Panel } from '../../ui/panel.js';
import { FromNow } from '../../ui/times.js';
import { ShownOnce } from './shown-once.js';

const ROLE_MEANINGS: Record<Role, string> = {
  viewer: 'Sees patterns and counts.',
  owner: 'Also writes notes, forgets patterns, and manages keys, members and settings.',
};

export function InviteButton() {
  return (
    <DialogButton className="button primary" button="Invite" title="Invite a member">
      <NewInvitation />
    </DialogButton>
  );
}

function NewInvitation() {
  const { api } = useWorkspace();
  const invite = useInvalidatingMutation(api.invite);
  return invite.data ? (
    <ShownOnce name="link" secret={location.origin + invite.data.path}>
      The link lets one person join, and expires <FromNow at={invite.data.expires_at} />.
    </ShownOnce>
  ) : (
    <Form mutation={invite}>
      <Choice name="role" label="Role" options={ROLE_MEANINGS} />
      <SubmitOrCancel>Create link</SubmitOrCancel>
    </Form>
  );
}

export function OpenInvitations({ invitations }: Pick<MemberList, 'invitations'>) {
  const { api, isOwner } = useWorkspace();
  if (invitations.length === 0) return null;
  return (
    <Panel title="Open invitations">
      <ul className="entries">
        {invitations.map(({ id, role, expires_at }) => (
          <li key={id} className="row spread">
            <p>
              <strong>{capitalize(role)}</strong>{' '}
              <span className="muted">
                expires <FromNow at={expires_at} />
              </span>
            </p>
            {isOwner && (
              <RowAction
                word="Withdraw"
                subject={`the ${role} invitation`}
                verb="Withdraw invitation"
                done="Invitation withdrawn"
                action={() => api.withdrawInvitation(id)}
              >
                <p>Its link stops working.</p>
              </RowAction>
            )}
          </li>
        ))}
      </ul>
    </Panel>
  );
}
