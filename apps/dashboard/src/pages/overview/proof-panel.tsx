import './proof.css';
import type { Proof, Stats } from '@failmemory/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { Scale } from 'lucide-react';
import { useState } from 'react';
import { countOf, DASH, exactCount, percent, shortCount } from '../../text/numbers.js';
import { duration } from '../../text/time.js';
import { Empty } from '../../ui/empty.js';
import { Loaded } from '../../ui/loaded.js';
import { Panel } from '../../ui/panel.js';
import { Segmented } from '../../ui/segmented.js';
import { ByHost, ByKind } from './proof-tables.js';

const BREAKDOWNS = ['host', 'kind'] as const;

export function ProofPanel({ stats }: { stats: UseQueryResult<Stats> }) {
  const [by, setBy] = useState<(typeof BREAKDOWNS)[number]>('host');
  const Breakdown = by === 'host' ? ByHost : ByKind;
  return (
    <Panel
      title="Were the holds right?"
      flush
      actions={
        <Segmented
          label="Break the proof down"
          options={BREAKDOWNS}
          value={by}
          name={(option) => `By ${option}`}
          onChange={setBy}
        />
      }
    >
      <Loaded query={stats} height={200}>
        {({ proof }) =>
          proof.kinds.length === 0 && proof.spared === 0 ? (
            <Empty icon={Scale} title="Nothing to judge yet">
              A held call is judged by the next real call. In observe mode, every call is judged by
              its own outcome.
            </Empty>
          ) : (
            <>
              <Totals proof={proof} />
              {proof.kinds.length > 0 && <Breakdown proof={proof} />}
            </>
          )
        }
      </Loaded>
    </Panel>
  );
}

function Totals({ proof }: { proof: Proof }) {
  const asked = `${exactCount(proof.upstream_asked)} waited as the upstream asked`;
  const waiting = proof.spared - proof.confirmed - proof.unconfirmed;
  const spared = [
    `${countOf(proof.spared, 'call')} not sent`,
    proof.tool_stops > 0 && `${countOf(proof.tool_stops, 'tool stop')} among them`,
    waiting > 0 && `${exactCount(waiting)} not judged, as no real call has followed`,
  ];
  return (
    <div className="proof-totals">
      <Total
        title="Held calls"
        right={['Confirmed', proof.confirmed, 'The next real call failed too']}
        wrong={[
          'Unconfirmed',
          proof.unconfirmed,
          proof.upstream_asked ? asked : 'It worked, or the hold was released',
        ]}
        saved={['Time saved', proof.time_saved_ms]}
        note={proof.spared > 0 ? spared.filter(Boolean).join(' · ') : undefined}
      />
      <Total
        title="Observed calls, which were all sent"
        right={['Would have been spared', proof.would_have_spared, 'The call failed']}
        wrong={['Would have been held wrongly', proof.would_have_held_wrongly, 'The call worked']}
        saved={['Would have saved', proof.would_have_saved_ms]}
      />
    </div>
  );
}

type Figure = [name: string, count: number, meaning: string];

interface TotalProps {
  title: string;
  right: Figure;
  wrong: Figure;
  saved: [name: string, ms: number];
  note?: string | undefined;
}

function Total({ title, right, wrong, saved, note }: TotalProps) {
  const all = right[1] + wrong[1];
  return (
    <div>
      <div className="row spread">
        <h3>{title}</h3>
        <span className="muted small">
          {all === 0
            ? 'None judged'
            : `${percent(right[1] / all)} right: ${shortCount(right[1])} of ${shortCount(all)}`}
        </span>
      </div>
      <div className="proof-bar" aria-hidden="true">
        {right[1] > 0 && <i className="right" style={{ flexGrow: right[1] }} />}
        {wrong[1] > 0 && <i className="wrong" style={{ flexGrow: wrong[1] }} />}
      </div>
      <dl>
        {[right, wrong].map(([name, count, meaning]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd title={exactCount(count)}>{all === 0 ? DASH : shortCount(count)}</dd>
            <dd className="muted small">{meaning}</dd>
          </div>
        ))}
        <div>
          <dt>{saved[0]}</dt>
          <dd>{saved[1] > 0 ? duration(saved[1]) : DASH}</dd>
        </div>
      </dl>
      {note && <p className="proof-note small">{note}</p>}
    </div>
  );
}
