import type { Lesson, Stats, WideHold } from '@failmemory/contract';
import type { Scenario } from './scenarios/scenario.js';
import type { Upstream } from './upstream.js';

const HOST_WIDTH = 22;
const COUNT_WIDTH = 11;

export function introduction(scenarios: Scenario[]): string[] {
  const agents = scenarios.flatMap((scenario) => scenario.agents).length;
  return [
    `${agents} simulated agents are calling ${scenarios.length} misbehaving upstreams, all on loopback:`,
    '',
    ...scenarios.map(({ origin, story }) => hostCell(origin) + story),
    '',
  ];
}

/** The service's own figures, as the dashboard shows them. */
export function progress(elapsedMs: number, stats: Stats, holds: WideHold[]): string {
  const rate = stats.hit_rate === null ? '' : ` (${Math.round(stats.hit_rate * 100)}%)`;
  const hosts = [...new Set(holds.map(({ host }) => new URL(host).host))];
  return [
    `${Math.round(elapsedMs / 1000)} s`.padStart(6),
    `${count(stats.lookups)} lookups, ${count(stats.hits)} hits${rate}, ` +
      `${count(stats.held)} held back, ${count(stats.reports)} reports`,
    ...(hosts.length > 0 ? [`holding ${hosts.join(', ')}`] : []),
  ].join('  ');
}

export const newLesson = ({ line }: Lesson): string => `        New runs are now told: ${line}`;

/** How the runs fared that were told each lesson, beside those that were not. */
export function effects(lessons: Lesson[]): string[] {
  const measured = lessons.filter(({ effect }) => effect.told.runs > 0);
  if (!measured[0]) return [];
  const share = ({ failed, runs }: Lesson['effect']['told']) => `${failed} of ${runs}`;
  return [
    '',
    '  Runs that failed'.padEnd(HOST_WIDTH) + cells('Told', 'Not told'),
    ...measured.map(
      ({ subject, effect }) =>
        `  ${subject}`.padEnd(HOST_WIDTH) + cells(share(effect.told), share(effect.untold)),
    ),
  ];
}

/** What the upstreams and the agents counted themselves. */
export function summary(upstreams: Upstream[]): string[] {
  return [
    '',
    '  Upstream'.padEnd(HOST_WIDTH) + cells('Answered', 'Failed', 'Held back'),
    ...upstreams.map(
      ({ scenario, counts: { calls, failed, held } }) =>
        hostCell(scenario.origin) + cells(count(calls), count(failed), count(held)),
    ),
  ];
}

const cells = (...values: string[]) => values.map((value) => value.padStart(COUNT_WIDTH)).join('');
const hostCell = (origin: string) => `  ${new URL(origin).host}`.padEnd(HOST_WIDTH);
const count = (value: number) => value.toLocaleString('en-US');
