import { countOf } from '../../text/numbers.js';
import { Fact } from '../../ui/facts.js';
import { Ago, FromNow } from '../../ui/times.js';

type Times = Record<'first_seen_at' | 'last_seen_at' | 'expires_at', string>;

export function LifetimeFacts({ first_seen_at, last_seen_at, expires_at }: Times) {
  return (
    <>
      <Fact name="First seen">
        <Ago at={first_seen_at} />
      </Fact>
      <Fact name="Last seen">
        <Ago at={last_seen_at} />
      </Fact>
      <Fact name="Expires">
        <FromNow at={expires_at} />
      </Fact>
    </>
  );
}

/** How often and how lately a pattern, a run or an agent met the failure. */
export function Sightings(row: { report_count: number; last_seen_at: string }) {
  return (
    <span className="muted small">
      {countOf(row.report_count, 'report')} · <Ago at={row.last_seen_at} />
    </span>
  );
}
