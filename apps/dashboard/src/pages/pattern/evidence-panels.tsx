import type { PatternDetail } from '@failmemory/contract';
import { Legend } from '../../charts/legend.js';
import { countSeries, type Series } from '../../charts/series.js';
import { TimeChart } from '../../charts/time-chart.js';
import { indentJson } from '../../text/messages.js';
import { countOf } from '../../text/numbers.js';
import { HOUR } from '../../text/time.js';
import { CodeBlock } from '../../ui/code-block.js';
import { Labelled } from '../../ui/facts.js';
import { useFirstRows } from '../../ui/first-rows.js';
import { Panel } from '../../ui/panel.js';
import { Ago } from '../../ui/times.js';
import { Sightings } from '../detail/sightings.js';

interface Props {
  pattern: PatternDetail;
}

export function FailurePanel({ pattern }: Props) {
  const { method, url, error_message: message, payload_shape: shape } = pattern;
  return (
    <Panel title="The failure" hint="As stored, with secrets and personal values redacted">
      <div className="stack">
        <Labelled name="Message">
          {message ? (
            <CodeBlock name="message" text={indentJson(message)} />
          ) : (
            <p className="muted">None was reported, or this workspace stores no messages.</p>
          )}
        </Labelled>
        <Labelled name="Request">
          <CodeBlock name="request" text={`${method} ${url}`} />
        </Labelled>
        {shape && (
          <Labelled name="Payload shape">
            <CodeBlock name="payload shape" text={indentJson(shape)} />
          </Labelled>
        )}
      </div>
    </Panel>
  );
}

const TIMELINE: Series<PatternDetail['timeline'][number]>[] = [
  countSeries('Hits', 'hits', 'bars'),
  countSeries('Reports', 'reports', 'line'),
];

export function TimelinePanel({ pattern: { timeline } }: Props) {
  const [first, second] = timeline;
  return (
    <Panel title="Timeline" actions={<Legend series={TIMELINE} />}>
      <TimeChart
        name="Reports and hits over time"
        rows={timeline}
        bucketMs={first && second ? Date.parse(second.at) - Date.parse(first.at) : HOUR}
        series={TIMELINE}
        height={160}
        emptyText="No reports or hits in this time"
      />
    </Panel>
  );
}

export function FixesPanel({ pattern: { fix_history: fixes } }: Props) {
  return (
    <Panel title="Fixes">
      {fixes.length === 0 ? (
        <p className="muted">
          None yet. An agent that finds a way round can send a <code>fix</code> with its success.
        </p>
      ) : (
        <ul className="entries">
          {fixes.map(({ text, agent, at }) => (
            <li key={at + text}>
              <p className="prose">{text}</p>
              <p className="muted small">
                <bdi>{agent ?? 'Unnamed agent'}</bdi> · <Ago at={at} />
              </p>
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}

export function AgentsPanel({ pattern: { agents, agent_count: total } }: Props) {
  const [shown, toggle] = useFirstRows(agents, 8);
  if (agents.length === 0) {
    return (
      <Panel title="Agents that met it">
        <p className="muted">
          None gave its name. An agent can send one as <code>agent</code> with its report.
        </p>
      </Panel>
    );
  }
  const hint = total > agents.length && `The last ${agents.length} of ${countOf(total, 'agent')}`;
  return (
    <Panel title="Agents that met it" hint={hint}>
      <ul className="entries">
        {shown.map(({ name, ...agent }, index) => (
          <li key={index} className="agent">
            <span className={name === null ? 'truncate muted' : 'truncate'}>
              {name ?? 'Unnamed agent'}
            </span>
            <Sightings {...agent} />
          </li>
        ))}
      </ul>
      {toggle}
    </Panel>
  );
}
