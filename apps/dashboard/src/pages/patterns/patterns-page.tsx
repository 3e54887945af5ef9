import './patterns.css';
import type { PatternFilter } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { useSearch } from '@tanstack/react-router';
import { Download } from 'lucide-react';
import { useState } from 'react';
import { useWorkspace } from '../../session/context.js';
import { LiveMark } from '../../ui/live-mark.js';
import { Loaded } from '../../ui/loaded.js';
import { Menu } from '../../ui/menu.js';
import { PageHeader } from '../../ui/page-header.js';
import { Filters } from './filters.js';
import { NoPatterns } from './no-patterns.js';
import { Pager } from './pager.js';
import { PatternTable } from './pattern-table.js';

const PAGE_SIZE = 25;

export function PatternsPage() {
  const { api } = useWorkspace();
  const search = useSearch({ from: '/app/patterns' });
  const { q, host, kind, state, norm_version, range, sort, cursor } = search;
  const filter: PatternFilter = { q, host, kind, state, norm_version, range };

  // Rows must not change places under a pointer that is about to click one.
  const [pointedAt, setPointedAt] = useState(false);
  const patterns = useQuery({
    ...api.patterns({ ...filter, sort, cursor, limit: PAGE_SIZE }),
    ...(pointedAt && { refetchInterval: false }),
  });

  return (
    <>
      <PageHeader title="Patterns" lead="Failures, grouped by the request that met them.">
        {patterns.isSuccess && <LiveMark paused={pointedAt} />}
        <ExportMenu filter={filter} />
      </PageHeader>
      <Filters search={search} />
      <section
        className="card"
        aria-label="Results"
        onPointerOver={({ target }) =>
          setPointedAt(target instanceof Element && target.closest('tbody') !== null)
        }
        onPointerLeave={() => setPointedAt(false)}
      >
        <Loaded query={patterns} height={patterns.data?.data.length ? 0 : 420}>
          {({ data }) =>
            data.length > 0 ? (
              <PatternTable patterns={data} sort={sort ?? 'last_seen'} />
            ) : (
              <NoPatterns narrowed={[cursor, ...Object.values(filter)].some(Boolean)} />
            )
          }
        </Loaded>
      </section>
      <Pager
        cursor={cursor}
        next={patterns.data?.next_cursor}
        waiting={patterns.isPlaceholderData}
      />
    </>
  );
}

function ExportMenu({ filter }: { filter: PatternFilter }) {
  const { api } = useWorkspace();
  return (
    <Menu
      align="end"
      button={
        <>
          <Download /> Export
        </>
      }
    >
      <p className="muted small">Every pattern that matches the filters</p>
      {(['csv', 'ndjson'] as const).map((format) => (
        <a key={format} className="menu-item" href={api.exportUrl({ ...filter, format })} download>
          {format.toUpperCase()}
        </a>
      ))}
    </Menu>
  );
}
