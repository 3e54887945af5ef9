import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readRequest } from '../src/index.js';
import { readCases } from './support.js';

const VERSIONS = fileURLToPath(new URL('../src/versions/', import.meta.url));

/** What each frozen folder may import besides itself. */
const MAY_IMPORT = {
  common: [],
  'exact-v1': ['common'],
  'group-v1': ['common'],
  'group-v2': ['common', 'group-v1'],
  'norm-v1': ['common'],
  'norm-v2': ['common', 'norm-v1'],
};

const sources = readdirSync(VERSIONS, { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({ path, text: readFileSync(VERSIONS + path, 'utf8') }));

// If one of these fails, undo the change or make it a new version. Never rewrite the vectors.
test.each(readCases('golden'))('golden vector %#', ({ request, canonical, hashes }) => {
  const reading = readRequest(request);
  expect(reading.explain().canonical).toEqual(canonical);
  expect(reading.fingerprint.hashes).toEqual(hashes);
  for (const [version, text] of Object.entries(canonical)) {
    expect(createHash('sha256').update(text).digest('hex')).toBe(hashes[version]);
  }
});

test('a frozen version imports nothing that still changes', () => {
  expect(new Set(readdirSync(VERSIONS))).toEqual(new Set(Object.keys(MAY_IMPORT)));
  for (const { path, text } of sources) {
    const [folder] = path.split(sep);
    for (const [, imported] of text.matchAll(/\b(?:from |import[ (])'([^']+)'/g)) {
      const target = imported.startsWith('.')
        ? join(dirname(path), imported).split(sep)[0]
        : imported;
      expect([folder, ...MAY_IMPORT[folder], 'node:crypto', 'node:buffer'], path).toContain(target);
    }
  }
});

test('a frozen version depends on no locale and no Unicode table', () => {
  for (const { path, text } of sources) {
    expect(text, path).not.toMatch(/Locale|localeCompare|Intl\.|\\p\{|\.normalize\(/);
  }
});
