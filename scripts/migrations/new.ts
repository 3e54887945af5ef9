import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { fromRoot } from '../paths.js';
import { diffSchemas } from './schema-diff.js';

const USAGE = `Usage: pnpm migration NAME       write a migration for the changes to prisma/schema.prisma
       pnpm migration --initial  rewrite the first migration; only before it has been released`;

/** The schema as of the newest migration. */
const snapshot = fromRoot('prisma/migrations/schema.snapshot');

const { values, positionals } = parseArgs({
  options: { initial: { type: 'boolean' } },
  allowPositionals: true,
});
const [name = ''] = positionals;
if (!values.initial && !/^\w+$/.test(name)) {
  console.error(USAGE);
  process.exit(2);
}

const schema = await readFile(fromRoot('prisma/schema.prisma'), 'utf8');
const before =
  values.initial || !existsSync(snapshot) ? undefined : await readFile(snapshot, 'utf8');
const sql = await diffSchemas(before, schema);

if (sql === '') {
  console.log('The migrations already match the schema.');
} else {
  const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  const folder = `prisma/migrations/${values.initial ? '0_init' : `${stamp}_${name}`}`;
  await mkdir(fromRoot(folder), { recursive: true });
  await writeFile(fromRoot(folder, 'migration.sql'), sql);
  await writeFile(snapshot, schema);
  console.log(`Wrote ${folder}/migration.sql`);
}
