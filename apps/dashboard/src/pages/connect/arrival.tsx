import type { CreatedKey } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { CircleCheck } from 'lucide-react';
import { REFRESH_MS } from '../../api/workspace-requests.js';
import { useWorkspace } from '../../session/context.js';
import { countOf } from '../../text/numbers.js';
import { Ago } from '../../ui/times.js';

interface Props {
  createdKey: CreatedKey | undefined;
  onAnother: () => void;
}

/** An agent is known by its key. Without a new one, only the workspace's own counts can be shown. */
export function Arrival({ createdKey, onAnother }: Props) {
  return (
    <div className="stack tight" role="status">
      {createdKey ? <KeyArrival createdKey={createdKey} onAnother={onAnother} /> : <AnyArrival />}
    </div>
  );
}

function KeyArrival({ createdKey, onAnother }: Props & { createdKey: CreatedKey }) {
  const keys = useQuery({ ...useWorkspace().api.keys(), refetchInterval: REFRESH_MS.firstCall });
  const usedAt = keys.data?.data.find(({ id }) => id === createdKey.id)?.last_used_at;
  if (!usedAt) return <Waiting>This changes when a call arrives with the new key.</Waiting>;
  return (
    <>
      <Arrived>The first call has arrived</Arrived>
      <p className="muted">
        The key “{createdKey.name}” was used <Ago at={usedAt} />.
      </p>
      <div className="row">
        <Link className="button primary" to="/" state={{ connected: true }}>
          Open the overview
        </Link>
        <button type="button" className="button" onClick={onAnother}>
          Connect another agent
        </button>
      </div>
    </>
  );
}

function AnyArrival() {
  const { api, isOwner } = useWorkspace();
  const { data } = useQuery({ ...api.stats('24h'), refetchInterval: REFRESH_MS.firstCall });
  if (!data || data.lookups + data.reports === 0) {
    return <Waiting>No lookup or failure has arrived in the last 24 hours.</Waiting>;
  }
  return (
    <>
      <Arrived>Calls are arriving</Arrived>
      <p className="muted">
        {countOf(data.lookups, 'lookup')} and {countOf(data.reports, 'failure')} in the last 24
        hours, from all agents. {isOwner && 'To watch for one agent, create its key above.'}
      </p>
    </>
  );
}

function Waiting({ children }: { children: string }) {
  return (
    <>
      <h2>
        Waiting for the first call <span className="pulse" />
      </h2>
      <p className="muted">{children}</p>
    </>
  );
}

function Arrived({ children }: { children: string }) {
  return (
    <h2>
      {children} <CircleCheck className="arrived" />
    </h2>
  );
}
