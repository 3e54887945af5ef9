import type { Incident } from '@failmemory/contract';
import { kindName, withoutHttps } from '../../text/words.js';
import { Badge } from '../../ui/badges.js';

export const incidentTitle = ({ kind, host }: Incident) =>
  `${kindName(kind)} on ${withoutHttps(host)}`;

/** What it is limited to, as far as anything is. */
export function scopeOf({ endpoint, operation, one_credential }: Incident): string {
  return [endpoint, operation, one_credential && 'one credential'].filter(Boolean).join(' · ');
}

/** The ways in which an incident ends although no call was seen to work. */
export const UNPROVEN_ENDINGS = {
  quiet: {
    name: 'Went quiet',
    step: 'Closed because nobody called any more. No recovery was seen.',
  },
  released: { name: 'Released', step: 'An operator released its holds. No recovery was seen.' },
};

export function IncidentBadge({ incident }: { incident: Incident }) {
  if (incident.resolution === 'recovered') return <Badge tone="good">Recovered</Badge>;
  if (incident.resolution) return <Badge>{UNPROVEN_ENDINGS[incident.resolution].name}</Badge>;
  if (incident.recovering) return <Badge tone="warning">Recovering</Badge>;
  return <Badge tone="danger">Open</Badge>;
}
