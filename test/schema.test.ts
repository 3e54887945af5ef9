import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { createDatabase } from '../apps/api/test/support/database.js';
import { query } from '../apps/api/test/support/sql.js';
import { diffSchemas } from '../scripts/migrations/schema-diff.js';
import { fromRoot } from '../scripts/paths.js';

const schema = readFileSync(fromRoot('prisma/schema.prisma'), 'utf8');

/** One line for each column, index, constraint, enum and extension. Column order is left out. */
const CATALOG = `
  WITH tables AS (
    SELECT oid, relname FROM pg_class
    WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p')
      AND relname <> '_prisma_migrations')
  SELECT concat_ws(' ', relname, attname, format_type(atttypid, atttypmod), attnotnull,
                   pg_get_expr(adbin, adrelid)) AS line
    FROM tables JOIN pg_attribute ON attrelid = tables.oid AND attnum > 0 AND NOT attisdropped
    LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
  UNION ALL SELECT pg_get_indexdef(indexrelid) FROM tables JOIN pg_index ON indrelid = tables.oid
  UNION ALL SELECT concat_ws(' ', relname, conname, pg_get_constraintdef(c.oid))
    FROM tables JOIN pg_constraint c ON conrelid = tables.oid AND contype <> 'n'
  UNION ALL SELECT concat_ws(' ', enumtypid::regtype, enumlabel) FROM pg_enum
  UNION ALL SELECT extname::text FROM pg_extension
  ORDER BY line`;

it('the migrations build the database that the schema describes', async () => {
  const [migrated, described] = [await createDatabase(), await createDatabase({ empty: true })];
  onTestFinished(async () => void (await Promise.all([migrated.drop(), described.drop()])));
  await query(described.url, await diffSchemas(undefined, schema));

  const expected = await query(described.url, CATALOG);
  expect(expected).toContainEqual({ line: 'pg_trgm' });
  expect(await query(migrated.url, CATALOG), 'run `pnpm migration NAME`').toEqual(expected);
});

it('the snapshot that the next migration will start from is the schema', async () => {
  const snapshot = readFileSync(fromRoot('prisma/migrations/schema.snapshot'), 'utf8');
  expect(await diffSchemas(snapshot, schema)).toBe('');
  const withTable = `${schema}\nmodel Added {\n  id Int @id\n}\n`;
  expect(await diffSchemas(snapshot, withTable)).toContain('CREATE TABLE "Added"');
});
