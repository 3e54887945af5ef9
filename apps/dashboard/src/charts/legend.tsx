import type { Series } from './series.js';

export function Legend<Row>({ series }: { series: Series<Row>[] }) {
  return (
    <ul className="legend">
      {series.map(({ name, colour }) => (
        <li key={name}>
          <span className={`swatch ${colour}`} /> {name}
        </li>
      ))}
    </ul>
  );
}
