import type { Stats } from '@failmemory/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { CircleCheck } from 'lucide-react';
import { exactCount, percent, shortCount } from '../../text/numbers.js';
import { kindName, RANGE_NAMES, withoutHttps } from '../../text/words.js';
import { Empty } from '../../ui/empty.js';
import { Loaded } from '../../ui/loaded.js';
import { Panel } from '../../ui/panel.js';
import { LIST_HEIGHT, RankedList, type RankedRow } from './ranked-list.js';

interface Props {
  stats: UseQueryResult<Stats>;
}

export function TopHosts({ stats }: Props) {
  const columns = ['Host', 'Hit rate', 'Held', 'Reports'];
  return <Breakdown title="Top hosts" stats={stats} columns={columns} rowsOf={hostRows} />;
}

export function TopKinds({ stats }: Props) {
  const columns = ['Kind', 'Share', 'Reports'];
  return <Breakdown title="Top kinds" stats={stats} columns={columns} rowsOf={kindRows} />;
}

function hostRows({ hosts, range }: Stats): RankedRow[] {
  return hosts.map(({ host, reports, held, hits, lookups, hit_rate }) => ({
    key: host,
    link: { to: '/patterns', search: { host, range } },
    label: withoutHttps(host),
    amount: reports,
    figures: [rate(hit_rate, hits, lookups), shortCount(held), shortCount(reports)],
  }));
}

function kindRows({ kinds, range }: Stats): RankedRow[] {
  const total = kinds.reduce((sum, { reports }) => sum + reports, 0);
  return kinds
    .filter(({ reports }) => reports > 0)
    .map(({ kind, reports }) => ({
      key: kind,
      link: { to: '/patterns', search: { kind, range } },
      label: kindName(kind),
      amount: reports,
      figures: [rate(reports / total, reports, total), shortCount(reports)],
    }));
}

function rate(share: number | null, part: number, whole: number) {
  return <span title={`${exactCount(part)} of ${exactCount(whole)}`}>{percent(share)}</span>;
}

interface BreakdownProps extends Props {
  title: string;
  columns: string[];
  rowsOf: (stats: Stats) => RankedRow[];
}

function Breakdown({ title, stats, columns, rowsOf }: BreakdownProps) {
  return (
    <Panel title={title}>
      <Loaded query={stats} height={LIST_HEIGHT} keepHeight>
        {(data) => {
          const rows = rowsOf(data);
          return rows.length > 0 ? (
            <RankedList columns={columns} rows={rows} tone="accent" />
          ) : (
            <Empty icon={CircleCheck} tone="good" title="All clear">
              No failure was reported in the last {RANGE_NAMES[data.range]}.
            </Empty>
          );
        }}
      </Loaded>
    </Panel>
  );
}
