import './incidents.css';
import type { Health, HostHealth, Range } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { Activity } from 'lucide-react';
import { useBucketCursor } from '../../charts/use-bucket-cursor.js';
import { useWorkspace } from '../../session/context.js';
import { countOf } from '../../text/numbers.js';
import { dayAndClockOf, duration } from '../../text/time.js';
import { RANGE_NAMES, withoutHttps } from '../../text/words.js';
import { Badge } from '../../ui/badges.js';
import { Empty } from '../../ui/empty.js';
import { useFirstRows } from '../../ui/first-rows.js';
import { Loaded } from '../../ui/loaded.js';
import { Panel } from '../../ui/panel.js';

const HOST_ROWS = 5;

export function HealthPanel({ range }: { range: Range }) {
  const health = useQuery(useWorkspace().api.health(range));
  return (
    <Panel title="Host health" hint={`Incidents in the last ${RANGE_NAMES[range]}`}>
      <Loaded query={health} height={160}>
        {(data) =>
          data.hosts.length > 0 ? (
            <Strips health={data} />
          ) : (
            <Empty icon={Activity} title="No calls in this range" />
          )
        }
      </Loaded>
    </Panel>
  );
}

function Strips({ health }: { health: Health }) {
  const [shown, toggle] = useFirstRows(health.hosts, HOST_ROWS);
  return (
    <>
      <ul className="health">
        {shown.map((host) => (
          <Strip key={host.host} host={host} health={health} />
        ))}
      </ul>
      <div className="health-key muted small">
        <span>{dayAndClockOf(health.from)}</span>
        <span className="row">
          <i className="outage" /> Outage <i className="refused" /> Limit or key
        </span>
        <span>Now</span>
      </div>
      {toggle}
    </>
  );
}

function Strip({ host, health }: { host: HostHealth; health: Health }) {
  const { active, current, slider } = useBucketCursor(host.buckets.length);
  const name = withoutHttps(host.host);
  const summary =
    host.incident_count === 0
      ? 'No incidents'
      : `${countOf(host.incident_count, 'incident')}, ${duration(host.incident_seconds * 1000)}`;
  const start = Date.parse(health.from) + current * health.bucket_seconds * 1000;
  const { seconds = 0, outage = false } = host.buckets[current] ?? {};
  const trouble = `${outage ? 'outage' : 'limit or key'}, ${duration(seconds * 1000)}`;
  const reading = `${dayAndClockOf(start)}: ${seconds === 0 ? 'no incident' : trouble}`;
  return (
    <li>
      <span className="health-host">
        <Link
          to="/incidents"
          search={{ host: host.host, range: health.range }}
          className="truncate"
        >
          {name}
        </Link>
        {host.open && <Badge tone="danger">Open</Badge>}
      </span>
      <span className="strip" {...slider} aria-label={`Health of ${name}`} aria-valuetext={reading}>
        {host.buckets.map((bucket, index) => (
          <i
            key={index}
            className={bucket.seconds === 0 ? undefined : bucket.outage ? 'outage' : 'refused'}
            data-active={index === active || undefined}
          />
        ))}
        {active !== null && <span className="strip-reading small">{reading}</span>}
      </span>
      <span className="muted small">{summary}</span>
    </li>
  );
}
