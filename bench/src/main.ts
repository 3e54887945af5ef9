import { spawnSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';

const BENCHMARKS: Record<string, () => Promise<{ run(): Promise<void> | void }>> = {
  fleet: () => import('./fleet/index.js'),
  client: () => import('./client.js'),
  briefing: () => import('./briefing.js'),
  hook: () => import('./hook.js'),
  normalize: () => import('./normalize.js'),
  throughput: () => import('./throughput/index.js'),
  writes: () => import('./writes/index.js'),
  neighbour: () => import('./neighbour/index.js'),
  scale: () => import('./scale/index.js'),
};

if (process.argv[2] === 'replay' && process.argv.length > 3) {
  const { runReplay } = await import('./replay/index.js');
  await runReplay(process.argv.slice(3)).catch((error: Error) => {
    console.error(error.message);
    process.exit(1);
  });
  process.exit();
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (!names.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.error(
    `Usage: pnpm bench [${Object.keys(BENCHMARKS).join('] [')}]    (all, if none is named)\n` +
      '       pnpm bench replay FILE…',
  );
  process.exit(2);
}

if (process.env.BENCH_CHILD) {
  for (const name of names) await (await BENCHMARKS[name]?.())?.run();
} else {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`${cpus().length} × ${cpus()[0]?.model}, ${memory}, Node.js ${process.version}`);
  // Each in a process of its own: the heap that one leaves behind slows the next.
  for (const name of names) {
    console.log(`\n## ${name}\n`);
    const child = spawnSync(
      process.execPath,
      [...process.execArgv, fileURLToPath(import.meta.url), name],
      { stdio: 'inherit', env: { ...process.env, BENCH_CHILD: '1' } },
    );
    if (child.status !== 0) process.exitCode = 1;
  }
}
