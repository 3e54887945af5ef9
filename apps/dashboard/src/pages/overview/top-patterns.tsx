import type { Pattern, Range } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { CircleCheck } from 'lucide-react';
import { useWorkspace } from '../../session/context.js';
import { shortCount } from '../../text/numbers.js';
import { capitalize, kindName, RANGE_NAMES } from '../../text/words.js';
import { Empty } from '../../ui/empty.js';
import { Loaded } from '../../ui/loaded.js';
import { Panel } from '../../ui/panel.js';
import { RequestLine } from '../../ui/request-line.js';
import { Segmented } from '../../ui/segmented.js';
import { LIST_HEIGHT, LIST_ROWS, RankedList, type RankedRow } from './ranked-list.js';

const SORTS = ['reports', 'hits'] as const;
type Sort = (typeof SORTS)[number];

const CANDIDATES = 100;

interface Props {
  range: Range;
  sort: Sort;
  onSort: (sort: Sort) => void;
}

export function TopPatterns({ range, sort, onSort }: Props) {
  const patterns = useQuery(useWorkspace().api.patterns({ range, sort, limit: CANDIDATES }));
  return (
    <Panel
      title="Top patterns"
      hint={`Seen in the last ${RANGE_NAMES[range]}, with lifetime counts`}
      actions={
        <Segmented
          label="Rank by"
          options={SORTS}
          value={sort}
          name={capitalize}
          onChange={onSort}
        />
      }
    >
      <Loaded query={patterns} height={LIST_HEIGHT} keepHeight>
        {({ data }) =>
          data.length > 0 ? (
            <>
              <RankedList
                columns={['Request', 'Hits', 'Reports']}
                rows={rowsOf(data, sort)}
                tone={sort === 'reports' ? 'danger' : 'accent'}
              />
              <Link className="more" to="/patterns" search={{ range, sort }}>
                All patterns
              </Link>
            </>
          ) : (
            <Empty icon={CircleCheck} tone="good" title="All clear">
              No live pattern was reported in the last {RANGE_NAMES[range]}.
            </Empty>
          )
        }
      </Loaded>
    </Panel>
  );
}

/** Calls that differ only in their payloads read alike, so the first of them stands for all. */
function rowsOf(patterns: Pattern[], sort: Sort): RankedRow[] {
  const lines = patterns.map(({ method, url }) => `${method} ${url}`);
  return patterns
    .flatMap((pattern, index) => {
      const line = lines[index] ?? '';
      return lines.indexOf(line) < index
        ? []
        : rowOf(pattern, sort, lines.lastIndexOf(line) > index);
    })
    .slice(0, LIST_ROWS);
}

function rowOf(pattern: Pattern, sort: Sort, hasLookalikes: boolean): RankedRow {
  const { hash, state, kind, hit_count, report_count } = pattern;
  return {
    key: hash,
    link: { to: '/patterns/$hash', params: { hash } },
    label: (
      <>
        <RequestLine {...pattern} />{' '}
        <span className="muted small">
          {kindName(kind)}
          {state === 'recovered' && ', recovered'}
          {hasLookalikes && ', first of several'}
        </span>
      </>
    ),
    amount: sort === 'hits' ? hit_count : report_count,
    figures: [shortCount(hit_count), shortCount(report_count)],
  };
}
