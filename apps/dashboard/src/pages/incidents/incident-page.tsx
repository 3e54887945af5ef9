import './incidents.css';
import type { IncidentDetail } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { Link, useParams } from '@tanstack/react-router';
import { useWorkspace } from '../../session/context.js';
import { exactCount } from '../../text/numbers.js';
import { duration } from '../../text/time.js';
import { failureCodes } from '../../text/words.js';
import { CopyButton } from '../../ui/copy-button.js';
import { Fact } from '../../ui/facts.js';
import { useTitle } from '../../ui/page-header.js';
import { Ago } from '../../ui/times.js';
import { DetailPage } from '../detail/detail-page.js';
import { AffectedPanel, CallsPanel, TimelinePanel } from './incident-panels.js';
import { IncidentBadge, incidentTitle, scopeOf } from './incident-parts.js';
import { incidentAsMarkdown } from './markdown.js';

export function IncidentPage() {
  const { id } = useParams({ from: '/app/incidents/$id' });
  const incident = useQuery(useWorkspace().api.incident(id));
  useTitle(incident.data ? incidentTitle(incident.data) : 'Incident');
  return (
    <DetailPage noun="incident" query={incident}>
      {(data) => <Detail incident={data} />}
    </DetailPage>
  );
}

function Detail({ incident }: { incident: IncidentDetail }) {
  const markdown = incidentAsMarkdown(incident, location.href);
  return (
    <div className="stack">
      <div className="page-header detail-header">
        <div className="stack tight">
          <h1>{incidentTitle(incident)}</h1>
          <p className="row muted">
            <IncidentBadge incident={incident} />
            <code>{failureCodes(incident)}</code>
            <span>{scopeOf(incident)}</span>
          </p>
        </div>
        <div className="row">
          <Link className="button" to="/patterns" search={{ host: incident.host }}>
            Patterns on this host
          </Link>
          <CopyButton text={markdown} label="Copy as Markdown" labelled />
        </div>
      </div>
      <dl className="card tallies">
        <Fact name="Began">
          <Ago at={incident.started_at} />
        </Fact>
        <Fact name={incident.resolution === 'quiet' ? 'Last call' : 'Ended'}>
          {incident.ended_at ? <Ago at={incident.ended_at} /> : 'Not yet'}
        </Fact>
        <Fact name="Lasted">{duration(incident.duration_seconds * 1000)}</Fact>
        <Fact name="Calls failed">{exactCount(incident.calls_failed)}</Fact>
        <Fact name="Calls spared">{exactCount(incident.calls_spared)}</Fact>
        <Fact name="Agents">{exactCount(incident.agent_count)}</Fact>
      </dl>
      <div className="with-aside">
        <div className="stack">
          <CallsPanel incident={incident} />
          <AffectedPanel incident={incident} />
        </div>
        <div className="stack">
          <TimelinePanel incident={incident} />
        </div>
      </div>
    </div>
  );
}
