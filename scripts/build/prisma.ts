import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { fromRoot } from '../paths.js';
import { runQuietly } from '../run.js';

const INPUTS = ['prisma/schema.prisma', 'node_modules/prisma/package.json'];
const STAMP = fromRoot('apps/api/src/generated/.inputs');

/** Generating empties the folder first, so it is skipped when it would change nothing. */
export async function generatePrismaClient(): Promise<void> {
  const hash = createHash('sha256');
  for (const input of INPUTS) hash.update(await readFile(fromRoot(input)));
  const inputs = hash.digest('hex');
  if (inputs === (await readFile(STAMP, 'utf8').catch(() => undefined))) return;

  // No call home to look for a newer Prisma.
  process.env.CHECKPOINT_DISABLE = '1';
  await runQuietly('prisma generate --no-hints');
  await writeFile(STAMP, inputs);
}
