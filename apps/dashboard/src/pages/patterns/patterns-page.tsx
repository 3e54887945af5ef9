import { LIMITS, NORM_VERSIONS, PATTERN_SORTS, PATTERN_STATES } from '@failmemory/contract';
import { useSearch } from '@tanstack/react-router';
import { useWorkspace } from '../../session/context.js';
import { capitalize } from '../../text/words.js';
import { LiveMark } from '../../ui/live-mark.js';
import { PageHeader } from '../../ui/page-header.js';
import { EmptyList } from '../lists/empty-list.js';
import { FilterSelect, KindFilter, NameFilter, RangeFilter, SortSelect } from '../lists/filters.js';
import { ExportMenu, PAGE_SIZE, Results } from '../lists/results.js';
import { SearchBox } from '../lists/search-box.js';
import { useLiveList } from '../lists/use-live-list.js';
import { PatternTable } from './pattern-table.js';

export function PatternsPage() {
  const { api } = useWorkspace();
  const { q, host, kind, state, norm_version, range, sort, cursor } = useSearch({
    from: '/app/patterns',
  });
  const filter = { q, host, kind, state, norm_version, range };
  const patterns = useLiveList(api.patterns({ ...filter, sort, cursor, limit: PAGE_SIZE }));

  return (
    <>
      <PageHeader title="Patterns" lead="Failures by the request that met them.">
        <LiveMark {...patterns} />
        <ExportMenu
          noun="pattern"
          urlOf={(format) => api.patternExportUrl({ ...filter, sort: sort ?? 'last_seen', format })}
        />
      </PageHeader>
      <search className="filters">
        <SearchBox
          q={q}
          label="Search patterns"
          placeholder="Search URLs, messages, or paste a hash"
          maxLength={LIMITS.searchChars}
        />
        <NameFilter by="host" value={host} />
        <KindFilter value={kind} />
        <FilterSelect
          label="State"
          param="state"
          none="All states"
          options={PATTERN_STATES}
          name={capitalize}
          value={state}
        />
        <FilterSelect
          label="Version"
          param="norm_version"
          none="All versions"
          options={NORM_VERSIONS}
          value={norm_version}
        />
        <RangeFilter value={range} />
        <SortSelect sorts={PATTERN_SORTS} value={sort} />
      </search>
      <Results
        list={patterns}
        cursor={cursor}
        empty={
          <EmptyList noun="pattern" narrowed={[cursor, ...Object.values(filter)].some(Boolean)}>
            No pattern is live.
          </EmptyList>
        }
      >
        {(rows) => <PatternTable patterns={rows} sort={sort ?? 'last_seen'} />}
      </Results>
    </>
  );
}
