import {
  KINDS,
  NORM_VERSIONS,
  PATTERN_SORTS,
  PATTERN_STATES,
  RANGES,
  type PatternSort,
} from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { oneOf, type PatternSearch } from '../../search-params.js';
import { useWorkspace } from '../../session/context.js';
import { capitalize, kindName, RANGE_NAMES, withoutHttps } from '../../text/words.js';
import { narrowedTo } from './narrowing.js';
import { SearchBox } from './search-box.js';

const SORT_NAMES: Record<PatternSort, string> = {
  last_seen: 'By last seen',
  first_seen: 'By first seen',
  reports: 'By reports',
  hits: 'By hits',
};

export function Filters({ search }: { search: PatternSearch }) {
  const navigate = useNavigate();
  const stats = useQuery({ ...useWorkspace().api.stats('24h'), refetchInterval: false });
  const failingHosts = stats.data?.hosts.map(({ host }) => host) ?? [];
  const hosts = [...new Set(search.host ? [...failingHosts, search.host] : failingHosts)].sort();

  const bound = <Name extends keyof PatternSearch>(name: Name) => ({
    value: search[name],
    onChange: (value: PatternSearch[Name]) => void navigate(narrowedTo({ [name]: value })),
  });

  return (
    <search className="filters">
      <SearchBox q={search.q} />
      <Select
        label="Host"
        none="All hosts"
        options={hosts}
        name={withoutHttps}
        {...bound('host')}
      />
      <Select label="Kind" none="All kinds" options={KINDS} name={kindName} {...bound('kind')} />
      <Select
        label="State"
        none="All states"
        options={PATTERN_STATES}
        name={capitalize}
        {...bound('state')}
      />
      <Select
        label="Version"
        none="All versions"
        options={NORM_VERSIONS}
        {...bound('norm_version')}
      />
      <Select
        label="Last seen"
        none="Any time"
        options={RANGES}
        name={(range) => `Last ${RANGE_NAMES[range]}`}
        {...bound('range')}
      />
      <Select
        label="Sort"
        none={SORT_NAMES.last_seen}
        options={PATTERN_SORTS.filter((sort) => sort !== 'last_seen')}
        name={(sort) => SORT_NAMES[sort]}
        {...bound('sort')}
      />
    </search>
  );
}

interface SelectProps<Option> {
  label: string;
  /** What it says when nothing is chosen. */
  none: string;
  options: readonly Option[];
  name?: (option: Option) => string;
  value: Option | undefined;
  onChange: (option: Option | undefined) => void;
}

function Select<Option extends string>(props: SelectProps<Option>) {
  const { label, none, options, name = String, value, onChange } = props;
  const chosen = oneOf(options, value);
  return (
    <select
      aria-label={label}
      className={chosen && 'chosen'}
      value={chosen ?? ''}
      onChange={({ target }) => onChange(oneOf(options, target.value))}
    >
      <option value="">{none}</option>
      {options.map((option) => (
        <option key={option} value={option}>
          {name(option)}
        </option>
      ))}
    </select>
  );
}
