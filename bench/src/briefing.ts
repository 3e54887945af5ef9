import { median, printTable, quantile, whole } from './support/figures.js';
import { startCluster } from './support/servers.js';

const GROUPS = 10_000;
const BATCH = 500;
const ASKS = 300;

const REQUESTS: [name: string, request: (n: number) => object][] = [
  ['For a run', (n) => ({ run: `run-${n}` })],
  ['For one tool', (n) => ({ run: `run-${n}`, tools: [`s${n % 100}/tool${n % 100}`] })],
  ['For tools with no lesson', () => ({ tools: ['other/*'] })],
];

/** The time of a briefing, where each of a workspace's groups has a lesson to tell. */
export async function run(): Promise<void> {
  const cluster = await startCluster({ replicas: 1 });
  try {
    const { adminKey } = await cluster.createWorkspace('briefing');
    const send = async (path: string, body?: object) => {
      const init = body && { method: 'POST', body: JSON.stringify(body) };
      const headers = { authorization: `Bearer ${adminKey}` };
      const response = await fetch(`${cluster.urls[0]}${path}`, { ...init, headers });
      if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
      return response.json();
    };
    for (let at = 0; at < 3 * GROUPS; at += BATCH) {
      const reports = Array.from({ length: BATCH }, (_, n) => failure(at + n));
      await send('/v1/report/batch', { reports });
    }
    for (let told = 0; told < GROUPS;) {
      ({ told } = ((await send('/v1/lessons?limit=1')) as { counts: { told: number } }).counts);
    }

    const rows = [];
    for (const [name, request] of REQUESTS) {
      const times = [];
      for (let n = 0; n < ASKS; n++) {
        const start = performance.now();
        await send('/v1/briefing', request(n));
        times.push(performance.now() - start);
      }
      rows.push([
        name,
        ...[median(times), quantile(times, 0.99)].map((ms) => `${ms.toFixed(1)} ms`),
      ]);
    }
    printTable([`A briefing among ${whole(GROUPS)} lessons`, 'Median', 'p99'], rows);
  } finally {
    await cluster.stop();
  }
}

/** Three runs in turn are refused by each tool. */
function failure(n: number) {
  const tool = Math.floor(n / 3);
  const target = `s${Math.floor(tool / 100)}/tool${tool % 100}`;
  const error = { error_code: 'tool_error', error_message: 'Blocked by policy' };
  return { protocol: 'mcp', action: 'tools/call', target, payload: {}, run: `seed-${n}`, ...error };
}
