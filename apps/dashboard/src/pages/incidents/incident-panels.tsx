import type { IncidentDetail } from '@failmemory/contract';
import { Legend } from '../../charts/legend.js';
import type { Series } from '../../charts/series.js';
import { TimeChart } from '../../charts/time-chart.js';
import { exactCount } from '../../text/numbers.js';
import { exactTimeOf } from '../../text/time.js';
import { Labelled } from '../../ui/facts.js';
import { Panel } from '../../ui/panel.js';
import { UNPROVEN_ENDINGS } from './incident-parts.js';

interface Props {
  incident: IncidentDetail;
}

// The spared bar is the sum, and the failed bar is drawn over its foot: together they stack.
const CALLS: Series<IncidentDetail['series'][number]>[] = [
  {
    name: 'Spared',
    shape: 'bars',
    colour: 'held',
    value: ({ failed, spared }) => failed + spared,
    describe: ({ spared }) => exactCount(spared),
  },
  {
    name: 'Failed',
    shape: 'bars',
    colour: 'reports',
    value: ({ failed }) => failed,
    describe: ({ failed }) => exactCount(failed),
  },
];

export function CallsPanel({ incident }: Props) {
  return (
    <Panel title="Calls" actions={<Legend series={CALLS} />}>
      <TimeChart
        name="Calls during the incident"
        rows={incident.series}
        bucketMs={incident.bucket_seconds * 1000}
        series={CALLS}
        height={184}
        emptyText="No calls"
      />
    </Panel>
  );
}

const STEPS: Record<IncidentDetail['timeline'][number]['type'], string> = {
  started: 'The first call failed',
  opened: 'The incident opened',
  widened: 'It spread to other endpoints or operations',
  recovered: 'Calls worked again',
  relapsed: 'Calls failed again',
  resolved: 'The incident was resolved',
};

export function TimelinePanel({ incident }: Props) {
  const { resolution } = incident;
  return (
    <Panel title="Timeline">
      <ol className="entries">
        {incident.timeline.map(({ at, type }, index) => (
          <li key={index}>
            {type === 'resolved' && resolution && resolution !== 'recovered'
              ? UNPROVEN_ENDINGS[resolution].step
              : STEPS[type]}
            <p className="muted small">
              <time dateTime={at}>{exactTimeOf(at)}</time>
            </p>
          </li>
        ))}
      </ol>
    </Panel>
  );
}

export function AffectedPanel({ incident }: Props) {
  const { endpoints, operations, agents, agent_count: agentCount } = incident;
  return (
    <Panel title="What was affected" hint="Up to 20 of each">
      <div className="stack">
        <Names name="Endpoints" names={endpoints} none="None was stored." />
        {operations.length > 0 && <Names name="Operations" names={operations} none="" />}
        <Names
          name="Agents"
          names={agents}
          none={agentCount > 0 ? 'No name was stored.' : 'No call named its agent.'}
        />
      </div>
    </Panel>
  );
}

function Names({ name, names, none }: { name: string; names: string[]; none: string }) {
  return (
    <Labelled name={name}>
      {names.length === 0 ? (
        <p className="muted">{none}</p>
      ) : (
        <ul className="names">
          {names.map((text) => (
            <li key={text}>
              <code>{text}</code>
            </li>
          ))}
        </ul>
      )}
    </Labelled>
  );
}
