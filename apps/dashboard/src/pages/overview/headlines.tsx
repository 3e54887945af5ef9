import type { Stats } from '@failmemory/contract';
import { ArrowDown, ArrowUp } from 'lucide-react';
import {
  countChange,
  DASH,
  exactCount,
  percent,
  rateChange,
  shortCount,
  type PeriodChange,
} from '../../text/numbers.js';

export function Headlines({ stats }: { stats: Stats }) {
  const { previous } = stats;
  const counted = (field: 'held' | 'lookups' | 'reports' | 'live_patterns') => {
    const before = previous[field];
    return {
      value: shortCount(stats[field]),
      exact: exactCount(stats[field]),
      change: countChange(stats[field], before),
      detail: before === null ? 'No earlier count' : `${shortCount(before)} before`,
    };
  };
  return (
    <dl className="headlines">
      <Headline
        name="Hit rate"
        meaning="Lookups that met a known failure"
        value={percent(stats.hit_rate)}
        exact={`${exactCount(stats.hits)} of ${exactCount(stats.lookups)}`}
        change={rateChange(stats.hit_rate, previous.hit_rate)}
        detail={`${shortCount(stats.hits)} of ${shortCount(stats.lookups)} lookups`}
      />
      <Headline
        name="Calls held back"
        meaning="Lookups told to wait or stop"
        {...counted('held')}
      />
      <Headline name="Lookups" meaning="Calls checked against the memory" {...counted('lookups')} />
      <Headline name="Reports" meaning="Failures reported" lessIsBetter {...counted('reports')} />
      <Headline
        name="Live patterns"
        meaning="Patterns that have not expired"
        lessIsBetter
        {...counted('live_patterns')}
      />
    </dl>
  );
}

interface Props {
  name: string;
  meaning: string;
  value: string;
  exact: string;
  change: PeriodChange | null;
  detail: string;
  /** More hits or lookups is neither good nor bad, so only some changes have a colour. */
  lessIsBetter?: boolean;
}

function Headline({ name, meaning, value, exact, change, detail, lessIsBetter = false }: Props) {
  return (
    <div>
      <dt title={meaning}>{name}</dt>
      <dd>
        <span className={value === DASH ? 'figure muted' : 'figure'} title={exact}>
          {value}
        </span>
        {change && <ChangeMark {...change} lessIsBetter={lessIsBetter} />}
      </dd>
      <dd className="muted small">{detail}</dd>
    </div>
  );
}

function ChangeMark({ direction, text, lessIsBetter }: PeriodChange & { lessIsBetter: boolean }) {
  if (direction === 'flat') return <span className="badge change neutral">{text}</span>;
  const [Arrow, tone] = direction === 'up' ? [ArrowUp, 'danger'] : [ArrowDown, 'good'];
  return (
    <span className={`badge change ${lessIsBetter ? tone : 'neutral'}`}>
      <Arrow role="img" aria-label={direction} />
      {text}
    </span>
  );
}
