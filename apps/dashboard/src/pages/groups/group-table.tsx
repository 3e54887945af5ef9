import './groups.css';
import type { GroupSort, ListedGroup } from '@failmemory/contract';
import { StatusBadge } from '../../ui/badges.js';
import { Ago } from '../../ui/times.js';
import {
  countColumn,
  LAST_SEEN,
  ListTable,
  TitleCell,
  TREND,
  type Column,
} from '../lists/list-table.js';
import { endpointText } from './endpoint-text.js';

const COLUMNS: Column<ListedGroup>[] = [
  {
    heading: 'Error',
    className: 'request',
    cell: (group) => (
      <TitleCell
        list="/groups"
        link={{ to: '/groups/$id', params: { id: group.id } }}
        tooltip={group.title}
        row={group}
        codes={group.status_code}
        detail={endpointText(group)}
      >
        <bdi>{group.title}</bdi>
      </TitleCell>
    ),
  },
  { heading: 'Status', className: 'state', cell: ({ status }) => <StatusBadge status={status} /> },
  TREND,
  countColumn('report', 'reports'),
  countColumn('run', 'runs'),
  {
    heading: 'First seen',
    className: 'when extra',
    sort: 'first_seen',
    cell: (group) => <Ago at={group.first_seen_at} />,
  },
  LAST_SEEN,
];

interface Props {
  groups: ListedGroup[];
  sort?: GroupSort;
  /** With it, each row has a checkbox. */
  selection?: { ids: string[]; set: (ids: string[]) => void } | undefined;
}

export function GroupTable({ groups, sort, selection }: Props) {
  const columns = selection ? [checkboxes(selection), ...COLUMNS] : COLUMNS;
  return (
    <ListTable
      className="groups"
      columns={columns}
      rows={groups}
      keyOf={({ id }) => id}
      sort={sort}
    />
  );
}

function checkboxes({ ids, set }: NonNullable<Props['selection']>): Column<ListedGroup> {
  return {
    heading: <span className="visually-hidden">Select</span>,
    className: 'select',
    cell: (group) => (
      <label>
        <input
          type="checkbox"
          aria-label={`Select ${group.title} on ${endpointText(group)}`}
          checked={ids.includes(group.id)}
          onChange={({ target }) =>
            set(target.checked ? [...ids, group.id] : ids.filter((other) => other !== group.id))
          }
        />
      </label>
    ),
  };
}
