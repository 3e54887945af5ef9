import './charts.css';
import { useState, type KeyboardEvent, type PointerEvent } from 'react';
import { axisCount } from '../text/numbers.js';
import { clockOf, DAY, dayAndClockOf } from '../text/time.js';
import { axisTop, timeTicks, withoutIdleZeros } from './geometry.js';
import { SeriesShape, type Series } from './series.js';
import { Tooltip } from './tooltip.js';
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

/** To a keyboard and a screen reader it is a slider over its buckets. */
export function TimeChart<Row extends { at: string }>(props: Props<Row>) {
  const { name, rows, bucketMs, series, height, formatAxis = axisCount, emptyText } = props;
  const [width, measure] = useWidth();
  const [active, setActive] = useState<number | null>(null);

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
  const current = Math.min(active ?? last, last);
  const row = rows[current];
  const select = (index: number) => setActive(Math.max(0, Math.min(last, index)));

  function point({ clientX, currentTarget }: PointerEvent) {
    const offset = clientX - currentTarget.getBoundingClientRect().left - MARGIN.left;
    select(Math.floor(offset / slotWidth));
  }

  function step(event: KeyboardEvent) {
    const to = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: last }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    select(to);
  }

  if (!row) return <p className="muted">{emptyText}</p>;
  const period = periodOf(row.at, bucketMs);
  return (
    <div
      ref={measure}
      className="chart"
      style={{ height }}
      role="slider"
      tabIndex={0}
      aria-label={name}
      aria-valuemin={0}
      aria-valuemax={last}
      aria-valuenow={current}
      aria-valuetext={[period, ...series.map((s) => `${s.name} ${s.describe(row)}`)].join(', ')}
      onPointerDown={point}
      onPointerMove={point}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setActive(null)}
      onFocus={() => select(current)}
      onBlur={() => setActive(null)}
      onKeyDown={step}
    >
      <svg width={width} height={height} aria-hidden="true">
        {(isEmpty ? [0] : [0, top / 2, top]).map((value) => (
          <g key={value} className="chart-grid" transform={`translate(0 ${String(y(value))})`}>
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
