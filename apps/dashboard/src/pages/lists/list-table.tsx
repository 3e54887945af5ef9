import './lists.css';
import type { Kind } from '@failmemory/contract';
import { Link, useLocation, type LinkOptions } from '@tanstack/react-router';
import { ArrowDown, StickyNote, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { Sparkline } from '../../charts/sparkline.js';
import { exactCount, shortCount } from '../../text/numbers.js';
import { capitalize, kindName } from '../../text/words.js';
import { Ago } from '../../ui/times.js';
import type { Sort } from './filters.js';
import { narrowedTo } from './narrowing.js';

export interface Column<Row> {
  heading: ReactNode;
  className: string;
  sort?: Sort | undefined;
  cell: (row: Row) => ReactNode;
}

interface Props<Row> {
  className: string;
  columns: Column<Row>[];
  rows: Row[];
  keyOf: (row: Row) => string;
  /** Without it, the headings do not sort. */
  sort: Sort | undefined;
}

export function ListTable<Row>({ className, columns, rows, keyOf, sort: current }: Props<Row>) {
  return (
    <table className={`table list ${className}`}>
      <thead>
        <tr>
          {columns.map(({ heading, className, sort }) => (
            <th
              key={className}
              className={className}
              aria-sort={sort && sort === current ? 'descending' : undefined}
            >
              {sort && current ? (
                <Link {...narrowedTo({ sort: sort === 'last_seen' ? undefined : sort })}>
                  {sort === current && <ArrowDown />}
                  {heading}
                </Link>
              ) : (
                heading
              )}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={keyOf(row)}>
            {columns.map(({ className, cell }) => (
              <td key={className} className={className}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export const TREND: Column<{ sparkline: number[] }> = {
  heading: 'Last 24 hours',
  className: 'trend',
  cell: ({ sparkline }) => <Sparkline hours={sparkline} />,
};

export const LAST_SEEN: Column<{ last_seen_at: string }> = {
  heading: 'Last seen',
  className: 'when last-seen',
  sort: 'last_seen',
  cell: (row) => <Ago at={row.last_seen_at} />,
};

/** A narrow screen has no column headings, so the noun follows the number there. */
export function countColumn<Noun extends string>(noun: Noun, sort?: Sort) {
  const cell = (row: Record<`${Noun}_count`, number>) => {
    const count = row[`${noun}_count`];
    return (
      <span title={exactCount(count)} data-noun={count === 1 ? noun : `${noun}s`}>
        {shortCount(count)}
      </span>
    );
  };
  return { heading: capitalize(`${noun}s`), className: `count ${noun}s`, sort, cell };
}

interface TitleProps {
  list: '/groups' | '/patterns';
  link: LinkOptions;
  tooltip: string;
  row: { kind: Kind; note: string | null; fixes: string[] };
  /** Follows the title on its line. */
  mark?: ReactNode;
  codes: ReactNode;
  detail: ReactNode;
  children: ReactNode;
}

export function TitleCell({ list, link, tooltip, row, mark, codes, detail, children }: TitleProps) {
  const listSearch: object = useLocation({ select: ({ search }) => search });
  return (
    <>
      <div className="row">
        <Link className="title truncate" {...link} state={{ listSearch }} title={tooltip}>
          {children}
        </Link>
        {mark}
        {row.note && <StickyNote role="img" aria-label="Has a note" />}
        {row.fixes.length > 0 && <Wrench role="img" aria-label="Has a fix" />}
      </div>
      <p className="truncate muted">
        <Link className="kind" {...narrowedTo({ kind: row.kind })} to={list}>
          {kindName(row.kind)}
        </Link>
        {codes ? <code>{codes}</code> : ' · '}
        <bdi>{detail}</bdi>
      </p>
    </>
  );
}
