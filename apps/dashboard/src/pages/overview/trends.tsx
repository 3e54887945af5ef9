import type { Stats, Totals } from '@failmemory/contract';
import { Legend } from '../../charts/legend.js';
import { countSeries, type Series } from '../../charts/series.js';
import { TimeChart } from '../../charts/time-chart.js';
import { exactCount, percent } from '../../text/numbers.js';

const HEIGHT = 184;

const HIT_RATE: Series<Totals>[] = [
  {
    name: 'Hit rate',
    shape: 'area',
    colour: 'held',
    value: ({ hit_rate }) => (hit_rate === null ? null : hit_rate * 100),
    describe: ({ hit_rate, hits, lookups }) =>
      `${percent(hit_rate)} (${exactCount(hits)} of ${exactCount(lookups)})`,
  },
];

const VOLUME: Series<Totals>[] = [
  countSeries('Lookups', 'lookups', 'bars'),
  countSeries('Hits', 'hits', 'bars'),
  countSeries('Held back', 'held', 'bars'),
  countSeries('Reports', 'reports', 'line'),
];

export function Trends({ stats }: { stats: Stats }) {
  const shared = { rows: stats.series, bucketMs: stats.bucket_seconds * 1000, height: HEIGHT };
  return (
    <div className="trends">
      <div>
        <h2>Hit rate</h2>
        <TimeChart
          {...shared}
          name="Hit rate over time"
          series={HIT_RATE}
          formatAxis={(value) => `${value}%`}
          emptyText="No lookups in this range"
        />
      </div>
      <div>
        <div className="row spread">
          <h2>Volume</h2>
          <Legend series={VOLUME} />
        </div>
        <TimeChart
          {...shared}
          name="Volume over time"
          series={VOLUME}
          emptyText="No lookups or reports in this range"
        />
      </div>
    </div>
  );
}
