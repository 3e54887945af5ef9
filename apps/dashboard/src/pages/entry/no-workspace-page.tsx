import { useSession } from '../../session/context.js';
import { useSignOut } from '../../session/use-sign-out.js';
import { Doorway } from '../../ui/doorway.js';

export function NoWorkspacePage() {
  const { operator } = useSession();
  const signOut = useSignOut();
  return (
    <Doorway
      title="You are in no workspace"
      lead="To join one, ask its owner for an invitation link and open it here."
      footer={`Signed in as ${operator?.username ?? ''}`}
    >
      <button type="button" className="button" onClick={signOut}>
        Sign out
      </button>
    </Doorway>
  );
}
