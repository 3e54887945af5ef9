import type { Proof, ProofCounts } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useWorkspace } from '../../session/context.js';
import { DASH, shortCount } from '../../text/numbers.js';
import { duration } from '../../text/time.js';
import { kindName, withoutHttps } from '../../text/words.js';
import { Badge } from '../../ui/badges.js';
import { useFirstRows } from '../../ui/first-rows.js';
import { ErrorNotice } from '../../ui/form.js';
import { Switch, useSetting } from '../../ui/switch.js';
import { LIST_ROWS } from './ranked-list.js';

export function ByHost({ proof }: { proof: Proof }) {
  const { api } = useWorkspace();
  const observed = useQuery(api.observeOnly()).data;
  const change = useSetting(api.setObserveOnly);
  const rows = proof.hosts.map(({ host, doubtful, ...counts }) => ({
    key: host,
    counts,
    label: (
      <>
        <span className="truncate">{withoutHttps(host)}</span>
        {doubtful && <Badge tone="warning">Often wrong</Badge>}
      </>
    ),
    control: observed?.workspace ? (
      <Badge>All hosts</Badge>
    ) : (
      <Switch
        label={`Observe only ${withoutHttps(host)}`}
        on={observed?.hosts.includes(host) ?? false}
        onChange={(on) => change.mutate({ host, observe_only: on })}
      />
    ),
  }));
  return (
    <>
      <ErrorNotice error={change.error} />
      <ProofTable subject="Host" rows={rows} />
    </>
  );
}

export function ByKind({ proof }: { proof: Proof }) {
  const rows = proof.kinds.map((row) => ({
    key: row.kind,
    counts: row,
    label: kindName(row.kind),
  }));
  return <ProofTable subject="Kind" rows={rows} />;
}

interface Row {
  key: string;
  label: ReactNode;
  counts: ProofCounts;
  control?: ReactNode;
}

const COLUMNS = [
  ['Confirmed', 'confirmed'],
  ['Unconfirmed', 'unconfirmed'],
  ['Tool stops', 'tool_stops'],
  ['Would spare', 'would_have_spared'],
  ['Would be wrong', 'would_have_held_wrongly'],
] as const;

function ProofTable({ subject, rows }: { subject: 'Host' | 'Kind'; rows: Row[] }) {
  const [shown, toggle] = useFirstRows(rows, LIST_ROWS);
  return (
    <>
      <table className="table proof">
        <thead>
          <tr>
            <th>{subject}</th>
            {COLUMNS.map(([name]) => (
              <th key={name} className="figures">
                {name}
              </th>
            ))}
            <th className="figures">Time saved</th>
            {subject === 'Host' && <th>Observe only</th>}
          </tr>
        </thead>
        <tbody>
          {shown.map(({ key, label, counts, control }) => {
            const savedMs = counts.time_saved_ms;
            const brief = COLUMNS.filter(([, field]) => counts[field] > 0).map(
              ([name, field]) => `${name} ${shortCount(counts[field])}`,
            );
            return (
              <tr key={key}>
                <td>
                  <span className="proof-label">{label}</span>
                  <span className="proof-brief muted small">{brief.join(' · ')}</span>
                </td>
                {COLUMNS.map(([name, field]) => (
                  <td key={name} className="figures">
                    {counts[field] > 0 ? shortCount(counts[field]) : DASH}
                  </td>
                ))}
                <td className="figures">{savedMs > 0 ? duration(savedMs) : DASH}</td>
                {control && <td>{control}</td>}
              </tr>
            );
          })}
        </tbody>
      </table>
      {toggle && <div className="more-rows">{toggle}</div>}
    </>
  );
}
