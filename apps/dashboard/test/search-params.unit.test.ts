import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseQuery, patternSearch, writeQuery } from '../src/search-params.js';

test('an address is readable, and leaves out what is not set', () => {
  expect(writeQuery({ host: 'https://a.example', q: undefined })).toBe('?host=https://a.example');
  expect(writeQuery({ q: undefined })).toBe('');
});

test('any search comes back from the address as it was typed', () => {
  const survives = (q) => void expect(parseQuery(writeQuery({ q }))).toEqual({ q });
  const examples = [['503'], ['true'], ['%3A&a=+#']];
  fc.assert(fc.property(fc.string({ unit: 'binary' }), survives), { seed: 6, examples });
});

test('a value that means nothing is dropped', () => {
  const search = patternSearch(parseQuery('?kind=nonsense&state=failing&sort=&q='));
  expect(search).toEqual({ state: 'failing' });
});
