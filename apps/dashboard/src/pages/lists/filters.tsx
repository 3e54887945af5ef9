import { KINDS, RANGES, type Kind, type Range } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import {
  oneOf,
  type GroupSearch,
  type LessonSearch,
  type PatternSearch,
} from '../../search-params.js';
import { useWorkspace } from '../../session/context.js';
import { kindName, RANGE_NAMES, withoutHttps } from '../../text/words.js';
import { narrowedTo } from './narrowing.js';

const SORT_NAMES = {
  last_seen: 'By last seen',
  first_seen: 'By first seen',
  reports: 'By reports',
  hits: 'By hits',
  runs: 'By runs',
};
export type Sort = keyof typeof SORT_NAMES;

const NAME_FILTERS = {
  host: { label: 'Host', none: 'All hosts', more: 'For other hosts, use the search' },
  agent: { label: 'Agent', none: 'All agents', more: 'Only the busiest agents are listed' },
};

export function NameFilter({ by, value }: { by: 'host' | 'agent'; value: string | undefined }) {
  const choices = useQuery(useWorkspace().api.groupFilters()).data?.[`${by}s`];
  const names = choices?.names ?? [];
  const { label, none, more } = NAME_FILTERS[by];
  return (
    <FilterSelect
      label={label}
      param={by}
      none={none}
      options={[...new Set(value ? [...names, value] : names)].sort()}
      more={choices?.has_more ? more : undefined}
      name={withoutHttps}
      value={value}
    />
  );
}

export function KindFilter({ value }: { value: Kind | undefined }) {
  return (
    <FilterSelect
      label="Kind"
      param="kind"
      none="All kinds"
      options={KINDS}
      name={kindName}
      value={value}
    />
  );
}

export function RangeFilter({ value }: { value: Range | undefined }) {
  return (
    <FilterSelect
      label="Last seen"
      param="range"
      none="Any time"
      options={RANGES}
      name={(range) => `Last ${RANGE_NAMES[range]}`}
      value={value}
    />
  );
}

export function SortSelect({ sorts, value }: { sorts: readonly Sort[]; value: Sort | undefined }) {
  return (
    <FilterSelect
      label="Sort"
      param="sort"
      none={SORT_NAMES.last_seen}
      options={sorts.filter((sort) => sort !== 'last_seen')}
      name={(sort) => SORT_NAMES[sort]}
      value={value}
    />
  );
}

interface SelectProps<Option> {
  label: string;
  /** Its parameter in the address. */
  param: keyof PatternSearch | keyof GroupSearch | keyof LessonSearch;
  /** What it says when nothing is chosen. */
  none: string;
  options: readonly Option[];
  /** Ends the menu if some options are left out. */
  more?: string | undefined;
  name?: (option: Option) => string;
  value: Option | undefined;
}

export function FilterSelect<Option extends string>(props: SelectProps<Option>) {
  const { label, param, none, options, more, name = String, value } = props;
  const navigate = useNavigate();
  const chosen = oneOf(options, value);
  return (
    <select
      aria-label={label}
      className={chosen && 'chosen'}
      value={chosen ?? ''}
      onChange={({ target }) =>
        void navigate(narrowedTo({ [param]: oneOf(options, target.value) }))
      }
    >
      <option value="">{none}</option>
      {options.map((option) => (
        <option key={option} value={option}>
          {name(option)}
        </option>
      ))}
      {more && <option disabled>{more}</option>}
    </select>
  );
}
