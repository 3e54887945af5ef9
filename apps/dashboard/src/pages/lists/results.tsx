import type { Page } from '@failmemory/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Loaded } from '../../ui/loaded.js';
import { Menu } from '../../ui/menu.js';
import { Pager } from './pager.js';

export const PAGE_SIZE = 25;

interface ResultsProps<Row> {
  list: { query: UseQueryResult<Page<Row>>; onPointedAt: (pointedAt: boolean) => void };
  cursor: string | undefined;
  empty: ReactNode;
  children: (rows: Row[]) => ReactNode;
}

export function Results<Row>({ list, cursor, empty, children }: ResultsProps<Row>) {
  const { query, onPointedAt } = list;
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
        <Loaded query={query} height={420} keepHeight={query.data?.data.length === 0}>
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
