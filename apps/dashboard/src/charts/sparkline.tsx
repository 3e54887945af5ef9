import { countOf } from '../text/numbers.js';

const SLOT = 4;
const HEIGHT = 24;

export function Sparkline({ hours }: { hours: number[] }) {
  const peak = Math.max(1, ...hours);
  const total = hours.reduce((sum, reports) => sum + reports, 0);
  return (
    <svg className="sparkline" width={hours.length * SLOT} height={HEIGHT} role="img">
      <title>{`${countOf(total, 'report')} in the last ${countOf(hours.length, 'hour')}`}</title>
      {hours.map((reports, hour) => {
        const height = reports === 0 ? 1 : Math.max(3, (reports / peak) * HEIGHT);
        return (
          <rect
            key={hour}
            className={reports === 0 ? 'none' : undefined}
            x={hour * SLOT}
            y={HEIGHT - height}
            width={SLOT - 1}
            height={height}
          />
        );
      })}
    </svg>
  );
}
