import { useInfiniteQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { useWorkspace } from '../../session/context.js';
import { incidentTitle } from './incident-parts.js';

/** A line that leads to the open incidents, while there are any. */
export function OpenIncidents() {
  const { data = [], hasNextPage } = useInfiniteQuery(
    useWorkspace().api.incidents({ state: 'open' }),
  );
  const [latest] = data;
  if (!latest) return null;
  const count = `${data.length}${hasNextPage ? '+' : ''}`;
  return (
    <div className="notice danger">
      <strong>{data.length === 1 ? 'Open incident' : `${count} open incidents`}</strong>
      <Link to="/incidents/$id" params={{ id: latest.id }} className="grow truncate">
        {incidentTitle(latest)}
      </Link>
      {data.length > 1 && (
        <Link to="/incidents" search={{ state: 'open' }}>
          See all
        </Link>
      )}
    </div>
  );
}
