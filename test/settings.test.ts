import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { environmentSchema } from '../apps/api/src/infra/config.js';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
const SETTINGS = Object.keys(environmentSchema.shape);

test('Compose passes on every setting that applies in a container', () => {
  const setByTheImage = ['HOST', 'PORT', 'DATABASE_URL'];
  const forEmbeddedPostgres = ['FAILMEMORY_DATA_DIR', 'FAILMEMORY_POSTGRES_BIN'];
  const [shared] = read('docker-compose.yml').split('\nservices:');
  const passed = Array.from(shared.matchAll(/^ +([A-Z_]+): \$\{\1:/gm), ([, name]) => name);
  expect([...passed, ...setByTheImage, ...forEmbeddedPostgres].sort()).toEqual(SETTINGS.toSorted());
});

test("the reference has the server's settings, with their defaults", () => {
  const [server] = read('docs/configuration.md').split('## Agents');
  const rows = Array.from(server.matchAll(/^\| `([A-Z_]+)` *\| (.*?) *\|/gm));
  expect(rows.map(([, name]) => name).sort()).toEqual(SETTINGS.toSorted());
  const defaults = environmentSchema.parse({});
  for (const [, name, documented] of rows) {
    const value = String(defaults[name] ?? '');
    if (value) expect(documented, name).toBe(`\`${value}\``);
  }
});
