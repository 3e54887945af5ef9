import type { Series } from './series.js';

interface Props<Row> {
  period: string;
  row: Row;
  series: Series<Row>[];
  x: number;
  chartWidth: number;
}

export function Tooltip<Row>({ period, row, series, x, chartWidth }: Props<Row>) {
  const side = x > chartWidth / 2 ? { right: chartWidth - x + 10 } : { left: x + 10 };
  return (
    <div className="chart-tooltip" style={side}>
      <p className="muted">{period}</p>
      {series.map(({ name, colour, describe }) => (
        <p key={name}>
          <span className={`swatch ${colour}`} /> {name} <strong>{describe(row)}</strong>
        </p>
      ))}
    </div>
  );
}
