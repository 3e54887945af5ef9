import { Link, type LinkOptions } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useFirstRows } from '../../ui/first-rows.js';

export const LIST_ROWS = 6;
export const LIST_HEIGHT = 236;

export interface RankedRow {
  key: string;
  link: LinkOptions;
  label: ReactNode;
  /** What the bar behind the label measures. */
  amount: number;
  figures: ReactNode[];
}

interface Props {
  /** The label's heading, then each figure's. */
  columns: string[];
  rows: RankedRow[];
  tone: 'accent' | 'danger';
}

export function RankedList({ columns, rows, tone }: Props) {
  const [shown, toggle] = useFirstRows(rows, LIST_ROWS);
  const greatest = Math.max(1, ...rows.map(({ amount }) => amount));
  return (
    <>
      <table className={`ranked ${tone}`}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(({ key, link, label, amount, figures }) => (
            <tr key={key}>
              <td>
                <span className="bar" style={{ width: `${(amount / greatest) * 100}%` }} />
                <Link {...link} className="truncate">
                  {label}
                </Link>
              </td>
              {figures.map((figure, column) => (
                <td key={column}>{figure}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {toggle}
    </>
  );
}
