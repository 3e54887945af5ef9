import { Link } from '@tanstack/react-router';
import { shortCount } from '../text/numbers.js';

interface Tab {
  /** The `status` in the address. The first tab has none. */
  status: string | undefined;
  name: string;
  count: number | undefined;
}

/** Links that show the rows of one status, each with their number. */
export function StatusTabs({ tabs, current }: { tabs: Tab[]; current: Tab['status'] }) {
  return (
    <nav className="tabs" aria-label="Status">
      {tabs.map(({ status, name, count }) => (
        <Link
          key={name}
          to="."
          search={(search: object) => ({ ...search, status, cursor: undefined }) as object}
          activeOptions={{ explicitUndefined: true }}
          aria-current={status === current ? 'page' : undefined}
          resetScroll={false}
        >
          {name} <span className="muted">{count !== undefined && shortCount(count)}</span>
        </Link>
      ))}
    </nav>
  );
}
