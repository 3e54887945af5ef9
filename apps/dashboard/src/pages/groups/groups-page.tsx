import {
  GROUP_SORTS,
  GROUP_STATUSES,
  LIMITS,
  OPEN_STATUSES,
  type GroupPage,
  type GroupStatus,
  type ListedGroup,
} from '@failmemory/contract';
import { useSearch } from '@tanstack/react-router';
import { useState } from 'react';
import { useWorkspace } from '../../session/context.js';
import { capitalize } from '../../text/words.js';
import { LiveMark } from '../../ui/live-mark.js';
import { PageHeader } from '../../ui/page-header.js';
import { StatusTabs } from '../../ui/tabs.js';
import { EmptyList } from '../lists/empty-list.js';
import { KindFilter, NameFilter, RangeFilter, SortSelect } from '../lists/filters.js';
import { ExportMenu, PAGE_SIZE, Results } from '../lists/results.js';
import { SearchBox } from '../lists/search-box.js';
import { useLiveList } from '../lists/use-live-list.js';
import { GroupActions } from './group-actions.js';
import { GroupTable } from './group-table.js';

export function GroupsPage() {
  const { api, isOwner } = useWorkspace();
  const { status, q, host, kind, agent, range, sort, cursor } = useSearch({ from: '/app/groups' });
  const filter = { q, host, kind, agent, range };
  const wanted = {
    ...filter,
    sort,
    status: status === 'all' ? undefined : (status ?? 'open'),
  } as const;
  const [ids, setIds] = useState<string[]>([]);
  // Only a selection that is on screen counts, so an action never reaches a row that nobody sees.
  const selectedIn = (rows: ListedGroup[] = []) => rows.filter(({ id }) => ids.includes(id));
  const groups = useLiveList(
    api.groups({ ...wanted, cursor, limit: PAGE_SIZE }),
    (page) => selectedIn(page?.data).length > 0,
  );

  return (
    <>
      <PageHeader title="Groups" lead="One row for each error of a tool or an endpoint.">
        <LiveMark {...groups} />
        <ExportMenu noun="group" urlOf={(format) => api.groupExportUrl({ ...wanted, format })} />
      </PageHeader>
      <search className="filters">
        <SearchBox
          q={q}
          label="Search groups"
          placeholder="Search, or paste an error, a URL or an id"
          maxLength={LIMITS.messageChars}
        />
        <NameFilter by="host" value={host} />
        <KindFilter value={kind} />
        <NameFilter by="agent" value={agent} />
        <RangeFilter value={range} />
        <SortSelect sorts={GROUP_SORTS} value={sort} />
      </search>
      <StatusTabs tabs={tabsOf(groups.query.data?.totals)} current={status} />
      <Results
        list={groups}
        cursor={cursor}
        empty={
          <EmptyList noun="group" narrowed={[cursor, ...Object.values(filter)].some(Boolean)}>
            {status
              ? `No group is ${status === 'all' ? 'live' : status}.`
              : 'Nothing needs attention.'}
          </EmptyList>
        }
      >
        {(rows) => (
          <>
            {isOwner && <BulkActions rows={rows} selected={selectedIn(rows)} onSelect={setIds} />}
            <GroupTable
              groups={rows}
              sort={sort ?? 'last_seen'}
              selection={isOwner ? { ids, set: setIds } : undefined}
            />
          </>
        )}
      </Results>
    </>
  );
}

function tabsOf(totals: GroupPage['totals'] | undefined) {
  const sum = (statuses: readonly GroupStatus[]) =>
    totals && statuses.reduce((count, status) => count + totals[status], 0);
  return [
    { status: undefined, name: 'Needs attention', count: sum(OPEN_STATUSES) },
    ...GROUP_STATUSES.map((status) => ({ status, name: capitalize(status), count: sum([status]) })),
    { status: 'all', name: 'All', count: sum(GROUP_STATUSES) },
  ];
}

interface BulkProps {
  rows: ListedGroup[];
  selected: ListedGroup[];
  onSelect: (ids: string[]) => void;
}

function BulkActions({ rows, selected, onSelect }: BulkProps) {
  return (
    <div className="row bulk-actions">
      <input
        type="checkbox"
        aria-label="Select all on this page"
        checked={selected.length === rows.length}
        onChange={({ target }) => onSelect(target.checked ? rows.map(({ id }) => id) : [])}
      />
      <GroupActions groups={selected} className="button compact" onChanged={() => onSelect([])} />
      <span className="muted small wide-only" role="status">
        {selected.length > 0 && `${selected.length} selected`}
      </span>
    </div>
  );
}
