import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { problemOf } from './http.js';
import { sessionQuery } from './session-api.js';
import { WORKSPACE_QUERIES } from './workspace-requests.js';

/** A refusal may mean that the session, the membership or the role has changed. */
function recheckSession(error: unknown) {
  const code = problemOf(error)?.code;
  if (code === 'unauthorized' || code === 'forbidden' || code === 'not_found') {
    void queryClient.invalidateQueries(sessionQuery, { cancelRefetch: false });
  }
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError: (error, query) => {
      if (query.queryKey[0] === WORKSPACE_QUERIES) recheckSession(error);
    },
  }),
  mutationCache: new MutationCache({ onError: recheckSession }),
  defaultOptions: {
    // `always`, because a server on this machine answers while the browser thinks it is offline.
    queries: {
      networkMode: 'always',
      retry: (failures, error) => failures < 1 && (problemOf(error)?.status ?? 500) >= 500,
      retryDelay: 400,
    },
    // Mutations hold passwords and new keys, so drop them as soon as their form unmounts.
    mutations: { networkMode: 'always', gcTime: 0 },
  },
});
