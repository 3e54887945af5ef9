import type { Member } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { useSession, useWorkspace } from '../../session/context.js';
import { capitalize } from '../../text/words.js';
import { Badge } from '../../ui/badges.js';
import { RowAction } from '../../ui/confirmation.js';
import { Loaded } from '../../ui/loaded.js';
import { Panel } from '../../ui/panel.js';
import { Ago } from '../../ui/times.js';
import { InviteButton, OpenInvitations } from './invitations.js';

export function MemberSettings() {
  const { api, isOwner } = useWorkspace();
  const members = useQuery(api.members());
  return (
    <>
      <Panel
        title="Members"
        hint="Owners change things. Viewers only look."
        actions={isOwner && <InviteButton />}
        flush
      >
        <Loaded query={members} height={200}>
          {({ data }) => <MemberTable members={data} />}
        </Loaded>
      </Panel>
      <OpenInvitations invitations={members.data?.invitations ?? []} />
    </>
  );
}

function MemberTable({ members }: { members: Member[] }) {
  const { api, isOwner } = useWorkspace();
  const { operator } = useSession();
  const owners = members.filter(({ role }) => role === 'owner');
  const canChange = (member: Member) => isOwner && (member.role !== 'owner' || owners.length > 1);

  return (
    <table className="table">
      <thead>
        <tr>
          <th>Username</th>
          <th>Role</th>
          <th className="wide-only">Joined</th>
          <th>
            <span className="visually-hidden">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {members.map((member) => {
          const { id, username, role } = member;
          return (
            <tr key={id}>
              <td>
                <strong>{username}</strong> {username === operator?.username && <Badge>You</Badge>}
              </td>
              <td>{capitalize(role)}</td>
              <td className="wide-only">
                <Ago at={member.joined_at} />
              </td>
              <td>
                {canChange(member) && (
                  <div className="row end">
                    <ChangeRole member={member} isSelf={username === operator?.username} />
                    <RowAction
                      word="Remove"
                      subject={username}
                      verb="Remove member"
                      done="Member removed"
                      action={() => api.removeMember(id)}
                    >
                      <p>
                        Their access ends at once, and their account is deleted if they are in no
                        other workspace. API keys keep working.
                      </p>
                    </RowAction>
                  </div>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function ChangeRole({
  member: { id, username, role },
  isSelf,
}: {
  member: Member;
  isSelf: boolean;
}) {
  const { api } = useWorkspace();
  const [next, asNext] = role === 'owner' ? ['viewer', 'a viewer'] : ['owner', 'an owner'];
  return (
    <RowAction
      word={role === 'owner' ? 'Demote' : 'Promote'}
      subject={username}
      verb={`Make ${next}`}
      done={`${username} is now ${asNext}`}
      action={() => api.setRole(id, next)}
    >
      <p>
        {isSelf
          ? 'You become a viewer, and only another owner can undo that.'
          : `They become ${asNext} at once.`}
      </p>
    </RowAction>
  );
}
