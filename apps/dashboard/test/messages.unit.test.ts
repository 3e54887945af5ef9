import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indentJson, summarize } from '../src/text/messages.js';

test.each([
  ['{"error":{"type":"overloaded","message":"Try \\"again\\"\\nsoon"}}', 'Try "again" soon'],
  ['{"ok":false,"error":"ratelimited"}', 'ratelimited'],
  ['{"title":"Gone","detail":"It was deleted"}', 'It was deleted'],
  ['[{"Message":"Rate exceeded"}]', 'Rate exceeded'],
  ['{"message":"Cut short after this","details":[{"a', 'Cut short after this'],
  ['{"message":"Cut in the mid', 'Cut in the mid'],
  ['{"code":7}', '{"code":7}'],
  ['<html><head><title>502 Bad Gateway</title></head><body>…', '502 Bad Gateway'],
  ['<?xml version="1.0"?><Error><Message>Access Denied</Message></Error>', 'Access Denied'],
  ['<email> is not allowed', '<email> is not allowed'],
  ['  connect\n\tECONNREFUSED ', 'connect ECONNREFUSED'],
])('%s is listed as %s', (message, line) => expect(summarize(message)).toBe(line));

test('indenting is what JSON.stringify would do', () => {
  const indentsAlike = (value) => {
    expect(indentJson(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
  };
  fc.assert(fc.property(fc.jsonValue(), indentsAlike), { seed: 6 });
});

test('indenting keeps big numbers, and text that is not JSON', () => {
  expect(indentJson('[12345678901234567890]')).toBe('[\n  12345678901234567890\n]');
  expect(indentJson('{"cut": "sho')).toBe('{"cut": "sho');
});
