import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { fromRoot } from '../paths.js';
import { diffSchemas } from './schema-diff.js';

/** The schema as of the newest migration. */
const snapshot = fromRoot('prisma/migrations/schema.snapshot');

const [name = '', ...rest] = process.argv.slice(2);
if (!/^\w+$/.test(name) || rest.length > 0) {
  console.error(
    'Usage: pnpm migration NAME  write a migration for the changes to prisma/schema.prisma',
  );
  process.exit(2);
}

const schema = await readFile(fromRoot('prisma/schema.prisma'), 'utf8');
const sql = await diffSchemas(await readFile(snapshot, 'utf8'), schema);

if (sql === '') {
  console.log('The migrations already match the schema.');
} else {
  const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  const folder = `prisma/migrations/${stamp}_${name}`;
  await mkdir(fromRoot(folder), { recursive: true });
  await writeFile(fromRoot(folder, 'migration.sql'), sql);
  await writeFile(snapshot, schema);
  console.log(`Wrote ${folder}/migration.sql`);
}
