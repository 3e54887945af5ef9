import './charts.css';
import { axisCount } from '../text/numbers.js';
import { clockOf, DAY, dayAndClockOf } from '../text/time.js';
import { axisTop, timeTicks, withoutIdleZeros } from './geometry.js';
import { SeriesShape, type Series } from './series.js';
import { Tooltip } from './tooltip.js';
import { useBucketCursor } from './use-bucket-cursor.js';
import { useWidth } from './use-width.js';

const MARGIN = { top: 10, bottom: 24, left: 44 };
const TICK_SPACING = 72;
const HALF_LABEL = 20;

interface Props<Row> {
  name: string;
  /** Evenly spaced buckets, the oldest first. */
  rows: Row[];
  bucketMs: number;
  series: Series<Row>[];
  height: number;
  formatAxis?: (value: number) => string;
  emptyText: string;
}

export function TimeChart<Row extends { at: string }>(props: Props<Row>) {
  const { name, rows, bucketMs, series, height, formatAxis = axisCount, emptyText } = props;
  const [width, measure] = useWidth();
  const { active, current, slider } = useBucketCursor(rows.length, MARGIN.left);

  const values = series.flatMap(({ value }) => rows.map(value));
  const isEmpty = series.every(({ shape, value }) =>
    rows.every((row) => (shape === 'area' ? value(row) === null : !value(row))),
  );
  const top = axisTop(Math.max(0, ...values.map(Number)));
  const baseline = height - MARGIN.bottom;
  const slotWidth = Math.max(0, width - MARGIN.left) / Math.max(1, rows.length);
  const x = (index: number) => MARGIN.left + (index + 0.5) * slotWidth;
  const y = (value: number) => baseline - (value / top) * (baseline - MARGIN.top);

  function pointsOf({ shape, value }: Series<Row>) {
    const drawn = shape === 'line' ? withoutIdleZeros(rows.map(value)) : rows.map(value);
    return drawn.map((amount, index) =>
      amount === null ? null : ([x(index), y(amount)] as const),
    );
  }

  const last = rows.length - 1;
  const start = Date.parse(rows[0]?.at ?? '');
  const ticks = timeTicks(start, start + last * bucketMs, (width - MARGIN.left) / TICK_SPACING);
  const row = rows[current];

  if (!row) return <p className="muted">{emptyText}</p>;
  const period = periodOf(row.at, bucketMs);
  return (
    <div
      ref={measure}
      className="chart"
      style={{ height }}
      {...slider}
      aria-label={name}
      aria-valuetext={[period, ...series.map((s) => `${s.name} ${s.describe(row)}`)].join(', ')}
    >
      <svg width={width} height={height} aria-hidden="true">
        {(isEmpty ? [0] : [0, top / 2, top]).map((value) => (
          <g key={value} className="chart-grid" transform={`translate(0 ${y(value)})`}>
            <line x1={MARGIN.left} x2={width} />
            <text x={MARGIN.left - 8} dy="0.32em" textAnchor="end">
              {formatAxis(value)}
            </text>
          </g>
        ))}
        {ticks.map(({ at, label }) => (
          <text
            key={at}
            x={Math.min(x((at - start) / bucketMs), width - HALF_LABEL)}
            y={height - 5}
            textAnchor="middle"
          >
            {label}
          </text>
        ))}
        {active !== null && (
          <line className="chart-cursor" x1={x(current)} x2={x(current)} y1={0} y2={baseline} />
        )}
        {!isEmpty &&
          series.map((one) => (
            <g key={one.name} className={`series ${one.colour}`}>
              <SeriesShape shape={one.shape} points={pointsOf(one)} {...{ baseline, slotWidth }} />
            </g>
          ))}
      </svg>
      {isEmpty && <p className="chart-empty muted">{emptyText}</p>}
      {active !== null && (
        <Tooltip {...{ period, row, series }} x={x(current)} chartWidth={width} />
      )}
    </div>
  );
}

function periodOf(at: string, bucketMs: number) {
  const end = Date.parse(at) + bucketMs;
  return `${dayAndClockOf(at)} – ${bucketMs < DAY ? clockOf(end) : dayAndClockOf(end)}`;
}
