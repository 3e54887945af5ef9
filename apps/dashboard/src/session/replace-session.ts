import type { Session } from '@failmemory/contract';
import { queryClient } from '../api/query-client.js';
import { sessionQuery } from '../api/session-api.js';
import { WORKSPACE_QUERIES } from '../api/workspace-requests.js';
import { forgetKept } from './kept.js';

/** Switches operator or signs out, and clears the cache so that the next one sees no old data. */
export function replaceSession(session: Session) {
  forgetKept();
  queryClient.removeQueries({ queryKey: [WORKSPACE_QUERIES] });
  queryClient.setQueryData(sessionQuery.queryKey, session);
}
