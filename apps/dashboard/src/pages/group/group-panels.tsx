import type { GroupDetail } from '@failmemory/contract';
import { Link } from '@tanstack/react-router';
import { countSeries } from '../../charts/series.js';
import { TimeChart } from '../../charts/time-chart.js';
import { shortId } from '../../text/ids.js';
import { countOf } from '../../text/numbers.js';
import { DAY } from '../../text/time.js';
import { StateBadge } from '../../ui/badges.js';
import { CodeBlock } from '../../ui/code-block.js';
import { Labelled } from '../../ui/facts.js';
import { useFirstRows } from '../../ui/first-rows.js';
import { Panel } from '../../ui/panel.js';
import { RequestLine } from '../../ui/request-line.js';
import { Sightings } from '../detail/sightings.js';

interface Props {
  group: GroupDetail;
}

const TREND = [countSeries('Reports', 'reports', 'bars')];

const partOf = (shown: number, total: number, noun: string) =>
  total > shown && `${shown} of ${countOf(total, noun)}`;

export function TrendPanel({ group }: Props) {
  return (
    <Panel title="Trend" hint="Reports on each of the last 30 days">
      <TimeChart
        name="Reports by day"
        rows={group.trend}
        bucketMs={DAY}
        series={TREND}
        height={150}
        emptyText="No reports in this time"
      />
    </Panel>
  );
}

export function PatternsPanel({ group: { patterns, pattern_count: total } }: Props) {
  const [shown, toggle] = useFirstRows(patterns, 6);
  return (
    <Panel
      title="Patterns"
      hint={partOf(patterns.length, total, 'pattern') || 'The requests that met this error'}
    >
      {patterns.length === 0 && (
        <p className="muted">
          None is live. Its requests have expired, were forgotten, or have since met another error.
        </p>
      )}
      <ul className="entries">
        {shown.map((pattern) => (
          <li key={pattern.hash} className="group-pattern">
            <Link className="truncate" to="/patterns/$hash" params={{ hash: pattern.hash }}>
              <RequestLine {...pattern} />
            </Link>
            <code className="muted small">{shortId(pattern.hash)}</code>
            <Sightings {...pattern} />
            <StateBadge state={pattern.state} />
          </li>
        ))}
      </ul>
      {toggle}
    </Panel>
  );
}

export function RunsPanel({ group: { runs, run_count: total } }: Props) {
  const [shown, toggle] = useFirstRows(runs, 6);
  return (
    <Panel title="Runs that met it" hint={partOf(runs.length, total, 'run')}>
      {runs.length === 0 && <p className="muted">None is on record.</p>}
      <ul className="entries">
        {shown.map(({ id, agent, ...run }) => (
          <li key={id} className="agent">
            <span className="truncate">
              <code className="muted small">{shortId(id)}</code>{' '}
              {agent ? (
                <Link to="/groups" search={{ agent, status: 'all' }}>
                  <bdi>{agent}</bdi>
                </Link>
              ) : (
                'Unnamed agent'
              )}
            </span>
            <Sightings {...run} />
          </li>
        ))}
      </ul>
      {toggle}
    </Panel>
  );
}

export function GroupingPanel({ group }: Props) {
  return (
    <Panel
      title="How it was grouped"
      hint="One endpoint, one status and one error, leaving out the request's own values, numbers, ids, paths and URLs"
    >
      <Labelled name={`Id under ${group.group_version}`}>
        <CodeBlock name="id" text={group.id} />
      </Labelled>
    </Panel>
  );
}
