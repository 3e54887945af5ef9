import type { IncidentDetail } from '@failmemory/contract';
import { duration } from '../../text/duration.js';
import { failureCodes, kindName } from '../../text/words.js';
import { UNPROVEN_ENDINGS } from './incident-parts.js';

/** Reported text goes in a code span, where it cannot become markup. */
const code = (text: string) => `\`${text.replaceAll('`', "'").replace(/\s+/g, ' ')}\``;

export function incidentAsMarkdown(incident: IncidentDetail, link: string): string {
  const list = (texts: string[]) => texts.filter(Boolean).map(code).join(', ');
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
    Calls: `${String(incident.calls_failed)} failed, ${String(incident.calls_spared)} spared`,
    Agents: list(incident.agents),
  };
  const lines = Object.entries(facts).flatMap(([name, text]) => (text ? `- ${name}: ${text}` : []));
  const title = `## ${kindName(incident.kind)} on ${code(incident.host)}`;
  return [title, '', ...lines, '', `<${link}>`, ''].join('\n');
}
