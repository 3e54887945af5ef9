import { readFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { printTable, whole } from '../support/figures.js';
import { startCluster } from '../support/servers.js';
import { decodeRecording, parseRecording, warningsFor } from './recording.js';
import { replay, type Replayed } from './replay.js';

const share = (part: number, all: number) =>
  all === 0 ? '–' : `${((100 * part) / all).toFixed(1)}% (${whole(part)})`;

const ROWS: [name: string, cell: (replayed: Replayed) => string][] = [
  ['Calls', ({ figures }) => whole(figures.calls)],
  ['Failures', ({ figures }) => whole(figures.failures)],
  ["Failures on their run's briefing", ({ figures }) => share(figures.briefed, figures.failures)],
  [
    '… with a fix or a cause, and not just the error',
    ({ figures }) => share(figures.briefed - figures.briefedByQuote, figures.failures),
  ],
  ['Failures answered with a hint', ({ figures, hints }) => share(hints.length, figures.failures)],
  ['Failures stopped', ({ figures }) => share(figures.stoppedFailures, figures.failures)],
  ['Calls that worked and were stopped', ({ figures }) => whole(figures.stoppedSuccesses)],
];

async function readRecording(file: string) {
  // pnpm runs a script in the project's root, and names the caller's folder in INIT_CWD.
  const bytes = await readFile(resolve(process.env.INIT_CWD ?? '', file)).catch(
    ({ code }: NodeJS.ErrnoException) => {
      throw new Error(`${file} cannot be read (${code}).`);
    },
  );
  const calls = parseRecording(decodeRecording(bytes), file);
  for (const warning of warningsFor(calls, file)) console.warn(warning);
  return calls;
}

/** Replays each file into a new workspace of the built server. */
export async function runReplay(files: readonly string[]): Promise<void> {
  const recordings = await Promise.all(files.map(readRecording));
  const names = files.map((file) => basename(file));
  const cluster = await startCluster({ replicas: 1 });
  const results: Replayed[] = [];
  try {
    for (const [index, calls] of recordings.entries()) {
      const keys = await cluster.createWorkspace(`replay-${index + 1}`);
      const result = await replay(calls, { ...keys, url: cluster.urls[0] ?? '' });
      console.log(
        `### The last briefing of ${names[index]}\n\n${result.briefing || 'No lessons.'}\n`,
      );
      results.push(result);
    }
  } finally {
    await cluster.stop();
  }
  printTable(
    ['', ...names],
    ROWS.map(([name, cell]) => [name, ...results.map(cell)]),
  );
}
