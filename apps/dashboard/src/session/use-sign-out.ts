import { useMutation } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { replaceSession } from '../api/query-client.js';
import { sessionApi } from '../api/session-api.js';
import { toast } from '../ui/toasts.js';
import { useSession } from './context.js';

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
