import { Postgres } from '../../src/infra/database/postgres.js';
import { indexQuietPatterns } from '../../src/store/search-index.js';

/** Fills `pattern_search` without waiting for the patterns to go quiet. */
export async function indexAllPatterns({ app, sql }) {
  for await (const _ of indexQuietPatterns(app.get(Postgres), Date.parse('2100-01-01')));
  await sql('UPDATE workspaces SET indexed_until = DEFAULT');
}
