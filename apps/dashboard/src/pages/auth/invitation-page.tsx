import type { InvitationPreview } from '@failmemory/contract';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Link, Navigate, useLocation } from '@tanstack/react-router';
import { problemOf } from '../../api/http.js';
import { invitationQuery, sessionApi } from '../../api/session-api.js';
import { useSession } from '../../session/context.js';
import { replaceSession } from '../../session/replace-session.js';
import { useSignOut } from './use-sign-out.js';
import { AuthLayout } from '../../ui/auth-layout.js';
import { LoadError } from '../../ui/load-error.js';
import { Form, Submit } from '../../ui/form.js';
import { NewPasswordField, UsernameField } from './credentials.js';

export function InvitationPage() {
  // The token is in the fragment, which browsers never send to a server or put in a Referer.
  const token = useLocation({ select: ({ hash }) => hash });
  const invitation = useQuery({ ...invitationQuery(token), enabled: token !== '' });

  if (invitation.data) return <Acceptance token={token} {...invitation.data} />;
  if (token === '' || problemOf(invitation.error)?.status === 400) {
    return (
      <AuthLayout
        title="This invitation does not work"
        lead="It has been used, has expired, or was not copied whole. Ask for a new link."
      >
        <Link className="button" to="/">
          Go to the dashboard
        </Link>
      </AuthLayout>
    );
  }
  return (
    invitation.error && (
      <AuthLayout title="Invitation">
        <LoadError error={invitation.error} onRetry={() => void invitation.refetch()} />
      </AuthLayout>
    )
  );
}

function Acceptance({ token, workspace, role }: InvitationPreview & { token: string }) {
  const { operator, workspaces } = useSession();
  const signOut = useSignOut({ stayOnPage: true });
  const accept = useMutation({
    mutationFn: sessionApi.acceptInvitation,
    onSuccess: replaceSession,
  });

  // Leaving before the new session has rendered would land in one of the operator's old workspaces.
  const joined =
    accept.data?.workspaces.findLast(({ name }) => name === workspace) ??
    accept.data?.workspaces.at(-1);
  if (joined && workspaces.some(({ id }) => id === joined.id)) {
    return <Navigate to="/" search={{ workspace: joined.id }} replace />;
  }
  const membership = workspaces.find(({ name }) => name === workspace);
  if (accept.isIdle && membership && (membership.role === 'owner' || role === 'viewer')) {
    return (
      <AuthLayout
        title={`You are already in ${workspace}`}
        lead="This invitation would give you nothing more, so it stays open for someone else."
      >
        <Link className="button primary" to="/" search={{ workspace: membership.id }}>
          Go to the workspace
        </Link>
        <button type="button" className="button" onClick={signOut}>
          Use another account
        </button>
      </AuthLayout>
    );
  }
  return (
    <AuthLayout
      title={`Join ${workspace}`}
      lead={`You are invited as ${role === 'owner' ? 'an owner' : 'a viewer'}.`}
    >
      <Form mutation={accept}>
        <input type="hidden" name="token" value={token} />
        {operator ? (
          <>
            <Submit>Join as {operator.username}</Submit>
            <button type="button" className="button" onClick={signOut}>
              Use another account
            </button>
          </>
        ) : (
          <>
            <UsernameField hint="Choose a new one, or give your own and its password." />
            <NewPasswordField />
            <Submit>Join workspace</Submit>
          </>
        )}
      </Form>
    </AuthLayout>
  );
}
