import { readManifest } from '../manifest.js';
import { fromRoot } from '../paths.js';
import { reportFailures, runQuietly } from '../run.js';
import { buildClients } from './clients.js';
import { generatePrismaClient } from './prisma.js';
import { buildServer } from './server.js';

const TARGETS = ['prisma', 'packages', 'clients', 'dashboard', 'server'];

const asked = process.argv.length > 2 ? process.argv.slice(2) : TARGETS;
if (!asked.every((target) => TARGETS.includes(target))) {
  console.error(`Usage: pnpm build [${TARGETS.join('] [')}]    (all, if none is named)`);
  process.exit(2);
}

async function runBuildScript(folder: string): Promise<void> {
  const script = readManifest(folder).scripts?.build;
  if (!script) throw new Error(`${folder}/package.json has no build script.`);
  await runQuietly(script, fromRoot(folder));
}

async function buildPackages(): Promise<void> {
  if (asked.includes('packages')) await runBuildScript('packages/normalizer');
  await runBuildScript('packages/client');
  if (asked.includes('clients')) await buildClients();
}

async function build(): Promise<void> {
  await Promise.all([
    (asked.includes('packages') || asked.includes('clients')) && buildPackages(),
    (asked.includes('prisma') || asked.includes('server')) && generatePrismaClient('api'),
    asked.includes('prisma') && generatePrismaClient('baseline'),
    asked.includes('dashboard') && runBuildScript('apps/dashboard'),
  ]);
  if (asked.includes('server')) await buildServer();
}

await reportFailures([build()]);
