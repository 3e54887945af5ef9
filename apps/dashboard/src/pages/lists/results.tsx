import type { Page } from '@failmemory/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Loaded } from '../../ui/loaded.js';
import { Menu } from '../../ui/menu.js';
import { Pager } from './pager.js';

export const PAGE_SIZE = 25;

interface ResultsProps<Row> {
  query: UseQueryResult<Page<Row>>;
  cursor: string | undefined;
  /** Told whether the pointer is on a row. The list must not refresh then, or a click may miss. */
  onPointedAt: (pointedAt: boolean) => void;
  empty: ReactNode;
  children: (rows: Row[]) => ReactNode;
}

export function Results<Row>({ query, cursor, onPointedAt, empty, children }: ResultsProps<Row>) {
  return (
    <>
      <section
        className="card"
        aria-label="Results"
        onPointerOver={({ target }) =>
          onPointedAt(target instanceof Element && target.closest('tbody, li') !== null)
        }
        onPointerLeave={() => onPointedAt(false)}
      >
        <Loaded query={query} height={query.data?.data.length ? 0 : 420}>
          {({ data }) => (data.length > 0 ? children(data) : empty)}
        </Loaded>
      </section>
      <Pager cursor={cursor} next={query.data?.next_cursor} waiting={query.isPlaceholderData} />
    </>
  );
}

interface ExportProps {
  noun: string;
  urlOf: (format: 'csv' | 'ndjson') => string;
}

export function ExportMenu({ noun, urlOf }: ExportProps) {
  return (
    <Menu
      align="end"
      button={
        <>
          <Download /> Export
        </>
      }
    >
      <p className="muted small">Every {noun} that matches the filters</p>
      {(['csv', 'ndjson'] as const).map((format) => (
        <a key={format} className="menu-item" href={urlOf(format)} download>
          {format.toUpperCase()}
        </a>
      ))}
    </Menu>
  );
}
