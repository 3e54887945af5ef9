import type { IncidentDetail } from '@failmemory/contract';
import { inline } from '../../text/markdown.js';
import { duration } from '../../text/time.js';
import { failureCodes, kindName } from '../../text/words.js';
import { UNPROVEN_ENDINGS } from './incident-parts.js';

export function incidentAsMarkdown(incident: IncidentDetail, link: string): string {
  const list = (texts: string[]) => texts.filter(Boolean).map(inline).join(', ');
  const { resolution } = incident;
  const facts = {
    State:
      resolution && resolution !== 'recovered'
        ? UNPROVEN_ENDINGS[resolution].step
        : (resolution ?? 'open'),
    Began: incident.started_at,
    Ended: incident.ended_at,
    Lasted: duration(incident.duration_seconds * 1000),
    Error: list([failureCodes(incident)]),
    Endpoints: list(incident.endpoints),
    Operations: list(incident.operations),
    Calls: `${incident.calls_failed} failed, ${incident.calls_spared} spared`,
    Agents: list(incident.agents),
  };
  const lines = Object.entries(facts).flatMap(([name, text]) => (text ? `- ${name}: ${text}` : []));
  const title = `## ${kindName(incident.kind)} on ${inline(incident.host)}`;
  return [title, '', ...lines, '', `<${link}>`, ''].join('\n');
}
