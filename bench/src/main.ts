import { cpus, totalmem } from 'node:os';

const BENCHMARKS: Record<string, () => Promise<{ run(): Promise<void> | void }>> = {
  fleet: () => import('./fleet/index.js'),
  client: () => import('./client.js'),
  normalize: () => import('./normalize.js'),
  throughput: () => import('./throughput/index.js'),
  scale: () => import('./scale/index.js'),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (!names.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.error(
    `Usage: pnpm bench [${Object.keys(BENCHMARKS).join('] [')}]    (all, if none is named)`,
  );
  process.exit(2);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${cpus().length} × ${cpus()[0]?.model}, ${memory}, Node.js ${process.version}`);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  try {
    await (await BENCHMARKS[name]?.())?.run();
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}
