import type { Session } from '@failmemory/contract';
import { Link, useRouter, useSearch } from '@tanstack/react-router';
import { useEffect, useMemo } from 'react';
import { createWorkspaceApi } from '../api/workspace-api.js';
import { SignInPage } from '../pages/auth/sign-in-page.js';
import { useSession, WorkspaceContext } from '../session/context.js';
import { readPreference, savePreference } from '../session/preferences.js';
import { AuthLayout } from '../ui/auth-layout.js';
import { Shell } from './shell.js';

type Membership = Session['workspaces'][number];

/** Picks the workspace to show: the one in the address, else the last used, else the oldest. */
export function WorkspaceGate() {
  const { workspaces } = useSession();
  const named = useSearch({ from: '/app', select: (search) => search.workspace });
  const find = (id?: string | null) => workspaces.find((workspace) => workspace.id === id);
  const membership = find(named) ?? find(readPreference('workspace')) ?? workspaces[0];

  // An operator's account goes with their last workspace, so no workspace means no session.
  if (!membership) return <SignInPage />;
  if (named && named !== membership.id) {
    return (
      <AuthLayout
        title="You are not in this workspace"
        lead="Ask one of its owners for an invitation, unless it has been deleted."
      >
        <Link className="button" to="/" search={{ workspace: membership.id }}>
          <span className="truncate">Go to {membership.name}</span>
        </Link>
      </AuthLayout>
    );
  }
  // The `key` resets every page's state when the workspace changes.
  return <InWorkspace key={membership.id} {...membership} />;
}

function InWorkspace({ id, name, role }: Membership) {
  const current = useMemo(
    () => ({ id, name, isOwner: role === 'owner', api: createWorkspaceApi(id) }),
    [id, name, role],
  );
  useEffect(() => savePreference('workspace', id), [id]);
  useWorkspaceInAddress(id);
  return (
    <WorkspaceContext value={current}>
      <Shell />
    </WorkspaceContext>
  );
}

/** With several workspaces the address names one, so that each tab and link keeps its own. */
function useWorkspaceInAddress(id: string) {
  const router = useRouter();
  const named = useSearch({ from: '/app', select: (search) => search.workspace });
  const wanted = useSession().workspaces.length > 1 ? id : undefined;
  useEffect(() => {
    if (named === wanted) return;
    void router.navigate({
      to: '.',
      search: (search) => ({ ...search, workspace: wanted }),
      replace: true,
    });
  }, [router, named, wanted]);
}
