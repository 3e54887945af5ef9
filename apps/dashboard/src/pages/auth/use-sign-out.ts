import { useMutation } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { sessionApi } from '../../api/session-api.js';
import { replaceSession } from '../../session/replace-session.js';
import { toast } from '../../ui/toasts.js';
import { useSession } from '../../session/context.js';

export function useSignOut({ stayOnPage = false } = {}) {
  const session = useSession();
  const navigate = useNavigate();
  const signOut = useMutation({
    mutationFn: sessionApi.signOut,
    onSuccess: async () => {
      replaceSession({ ...session, operator: null, workspaces: [] });
      if (!stayOnPage) await navigate({ to: '/', search: { workspace: undefined } });
    },
    onError: (error) => toast(`You are still signed in. ${error.message}`),
  });
  return () => signOut.mutate();
}
