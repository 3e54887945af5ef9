import { useQuery } from '@tanstack/react-query';
import { Outlet } from '@tanstack/react-router';
import { sessionQuery } from '../api/session-api.js';
import { SessionContext } from '../session/context.js';
import { Doorway } from '../ui/doorway.js';
import { Failure } from '../ui/failure.js';

export function SessionLoader() {
  const session = useQuery(sessionQuery);
  if (session.data) {
    return (
      <SessionContext value={session.data}>
        <Outlet />
      </SessionContext>
    );
  }
  return (
    session.error && (
      <Doorway title="FailMemory is not answering">
        <Failure error={session.error} onRetry={() => void session.refetch()} />
      </Doorway>
    )
  );
}
