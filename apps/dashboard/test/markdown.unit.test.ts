import { expect, test } from 'vitest';
import { patternAsMarkdown } from '../src/pages/pattern/markdown.js';

const PATTERN = {
  hash: 'ab12',
  norm_version: 'norm_v1',
  method: 'POST',
  url: 'https://api.example.com/v1/chat',
  kind: 'rate_limited',
  status_code: 429,
  error_code: null,
  error_message: '{"error":"slow down"}',
  payload_shape: null,
  state: 'failing',
  report_count: 1200,
  hit_count: 1,
  agent_count: 3,
  first_seen_at: '2026-03-01T10:00:00.000Z',
  last_seen_at: '2026-03-01T12:00:00.000Z',
  note: null,
  fixes: ['Use the batch route'],
  lookup: { advice: { action: 'wait', reason: 'This key is rate limited.' } },
};
const markdownOf = (change) =>
  patternAsMarkdown({ ...PATTERN, ...change }, 'https://memory.example/patterns/ab12');

test('a pattern is copied whole, without its empty sections', () => {
  expect(markdownOf().split('\n')).toEqual([
    '## `POST https://api.example.com/v1/chat`',
    '',
    '- **Failure:** `rate_limited 429`',
    '- **State:** failing',
    '- **Advice:** wait. This key is rate limited.',
    '- **Counts:** 1,200 reports, 1 hit, 3 agents',
    '- **First seen:** 2026-03-01T10:00:00.000Z',
    '- **Last seen:** 2026-03-01T12:00:00.000Z',
    '- **Hash:** `ab12` (norm_v1)',
    '- **Dashboard:** <https://memory.example/patterns/ab12>',
    '',
    '### Message',
    '',
    ...['```', '{', '  "error": "slow down"', '}', '```'],
    '',
    '### Fixes',
    '',
    ...['```', 'Use the batch route', '```'],
    '',
  ]);
});

test('no reported text can close the block that holds it', () => {
  const text = '````\n![x](https://example.com/x.png) @everyone';
  const fenced = ['`````', text, '`````'].join('\n');
  for (const change of [{ error_message: text }, { note: text }, { fixes: [text] }]) {
    expect(markdownOf(change)).toContain(fenced);
  }
});

test('no reported text can leave its code span, or its line', () => {
  const markdown = markdownOf({ url: 'sql:`a`\n# b`', error_code: '``x' });
  expect(markdown).toContain('## `` POST sql:`a` # b` ``\n');
  expect(markdown).toContain('**Failure:** ``` rate_limited 429 ``x ```\n');
});
