import { callOf, hostOf } from '../load/calls.js';
import type { Target } from '../load/seed.js';
import { median, printTable } from '../support/figures.js';

const RUNS = 5;

/** Times every query that a page of the dashboard makes, with common and with rare filters. */
export async function measurePageQueries({ url, key }: Target): Promise<void> {
  const read = async (path: string) => {
    const response = await fetch(`${url}/v1/${path}`, { headers: { 'x-api-key': key } });
    if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
    return (await response.json()) as { data: { hash: string }[]; next_cursor: string };
  };
  const { data, next_cursor: cursor } = await read('patterns?limit=500');
  const hash = data[0]?.hash;
  const lists = (...queries: string[]) => queries.map((query) => `patterns?${query}`);
  const groups = {
    'Overview: figures, 4 ranges': ['1h', '24h', '7d', '30d'].map(
      (range) => `stats?range=${range}`,
    ),
    'Overview: holds, top patterns': [
      'holds',
      ...lists('sort=reports&range=24h&limit=8', 'sort=hits&range=1h&limit=8'),
    ],
    'List: 4 sorts, a later page': lists(
      'sort=last_seen',
      'sort=first_seen',
      'sort=reports',
      'sort=hits',
      `cursor=${cursor}`,
    ),
    'List: filters': lists(
      `host=${hostOf(7)}`,
      `host=${hostOf(7)}&sort=hits`,
      'host=absent.example.com',
      'kind=unknown',
      'kind=timeout',
      'state=recovered',
      'norm_version=norm_v2',
      `host=${hostOf(7)}&kind=unknown&state=failing&sort=reports`,
    ),
    'List: search': lists(
      'q=invoices',
      'q=been deleted',
      'q=/123456?',
      `q=${hostOf(17)}/v1/orders`,
      'q=nowhere to be found',
      'q=zq',
      'q=z',
      `q=${encodeURIComponent(`GET ${callOf(123_456).url}`)}`,
      'q=://',
      `q=orders&host=${hostOf(17)}`,
      'q=gateway&kind=not_found',
      `q=${hash}`,
    ),
    'List: search for common words': lists(
      'q=exist not',
      'q=resource does not exist',
      'q=example.com/orders',
      'q=owner%26expand',
    ),
    // These have no trigram, so every pattern's text is read.
    'List: search without the index': lists('q=::', 'q=%25%25%25', 'q=/z', 'q=é'),
    Pattern: [`patterns/${hash}`],
    Settings: ['workspace', 'keys', 'members'],
  };

  const rows = [];
  for (const [name, paths] of Object.entries(groups)) {
    let slowest = { path: '', ms: 0 };
    for (const path of paths) {
      const times = [];
      while (times.length < RUNS) {
        const startedAt = performance.now();
        await read(path);
        times.push(performance.now() - startedAt);
      }
      if (median(times) > slowest.ms) slowest = { path, ms: median(times) };
    }
    const time = `${slowest.ms.toFixed(0)} ms`;
    rows.push([name, String(paths.length), time, `\`${slowest.path.slice(0, 60)}\``]);
  }
  printTable(['Page', 'Queries', 'Slowest', 'Which'], rows);
}
