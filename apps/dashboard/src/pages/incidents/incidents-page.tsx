import './incidents.css';
import { INCIDENT_STATES, RANGES, type Incident } from '@failmemory/contract';
import { useInfiniteQuery } from '@tanstack/react-query';
import { getRouteApi, Link } from '@tanstack/react-router';
import { CircleCheck, SearchX, X } from 'lucide-react';
import type { IncidentSearch } from '../../search-params.js';
import { useWorkspace } from '../../session/context.js';
import { shortCount } from '../../text/numbers.js';
import { duration } from '../../text/time.js';
import { capitalize, failureCodes, withoutHttps } from '../../text/words.js';
import { Empty } from '../../ui/empty.js';
import { LiveMark } from '../../ui/live-mark.js';
import { Loaded } from '../../ui/loaded.js';
import { MoreButton } from '../../ui/more-button.js';
import { PageHeader } from '../../ui/page-header.js';
import { Panel } from '../../ui/panel.js';
import { Segmented } from '../../ui/segmented.js';
import { Ago } from '../../ui/times.js';
import { HealthPanel } from './health-panel.js';
import { IncidentBadge, incidentTitle, scopeOf } from './incident-parts.js';

const route = getRouteApi('/app/incidents');
const STATES = ['all', ...INCIDENT_STATES] as const;

export function IncidentsPage() {
  const { state, host, range = '24h' } = route.useSearch();
  const navigate = route.useNavigate();
  const incidents = useInfiniteQuery(useWorkspace().api.incidents({ state, host }));
  const show = (change: IncidentSearch) =>
    void navigate({ search: (search) => ({ ...search, ...change }), resetScroll: false });

  return (
    <>
      <PageHeader title="Incidents" lead="Outages, limits and refused keys of the last 90 days.">
        <LiveMark query={incidents} />
        <Segmented
          label="Range of the health strips"
          options={RANGES}
          value={range}
          onChange={(chosen) => show({ range: chosen === '24h' ? undefined : chosen })}
        />
      </PageHeader>
      <HealthPanel range={range} />
      <Panel
        title="History"
        flush
        actions={
          <Segmented
            label="State"
            options={STATES}
            value={state ?? 'all'}
            name={capitalize}
            onChange={(chosen) => show({ state: chosen === 'all' ? undefined : chosen })}
          />
        }
      >
        {host && (
          <div className="incident-filter">
            <button
              type="button"
              className="button compact"
              aria-label={`Show all hosts, not only ${withoutHttps(host)}`}
              onClick={() => show({ host: undefined })}
            >
              <span className="truncate">{withoutHttps(host)}</span> <X />
            </button>
          </div>
        )}
        <Loaded query={incidents} height={240}>
          {(rows) =>
            rows.length > 0 ? <IncidentTable rows={rows} /> : <NoIncidents {...{ state, host }} />
          }
        </Loaded>
        <MoreButton query={incidents} />
      </Panel>
    </>
  );
}

function NoIncidents({ state, host }: IncidentSearch) {
  const { isOwner } = useWorkspace();
  if (host || state === 'resolved') return <Empty icon={SearchX} title="No incident matches" />;
  const action = isOwner && (
    <Link className="button" to="/settings/webhooks">
      Set up alerts
    </Link>
  );
  return (
    <Empty icon={CircleCheck} tone="good" title="All clear" action={action}>
      An incident opens when a host or an endpoint is held, or a key keeps being refused.
    </Empty>
  );
}

function IncidentTable({ rows }: { rows: Incident[] }) {
  return (
    <table className="table incidents">
      <thead>
        <tr>
          <th>Incident</th>
          <th className="wide-only">Began</th>
          <th className="wide-only">Agents</th>
          <th className="wide-only">Failed</th>
          <th className="wide-only">Spared</th>
          <th>Lasted</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((incident) => (
          <tr key={incident.id}>
            <td>
              <Link to="/incidents/$id" params={{ id: incident.id }} className="truncate">
                {incidentTitle(incident)}
              </Link>
              <p className="muted small">
                <IncidentBadge incident={incident} />
                <span className="truncate">
                  {[failureCodes(incident), scopeOf(incident)].filter(Boolean).join(' · ')}
                </span>
              </p>
            </td>
            <td className="wide-only">
              <Ago at={incident.started_at} />
            </td>
            <td className="wide-only">{shortCount(incident.agent_count)}</td>
            <td className="wide-only">{shortCount(incident.calls_failed)}</td>
            <td className="wide-only">{shortCount(incident.calls_spared)}</td>
            <td>{duration(incident.duration_seconds * 1000)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
