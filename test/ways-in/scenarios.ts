import { HTTP, TOOLS } from './ways.js';

const ALL = [...HTTP, ...TOOLS];
/** A hook and Python's `guard` see a tool's arguments, and never its key. */
const WITH_KEYS = ALL.filter((way) => way !== 'hook' && way !== 'Python guard');

const json = (status, message, headers = {}) => ({
  status,
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify({ error: { message } }),
});
const OUTAGE = json(503, 'Service unavailable.');
const LIMIT = json(429, 'Too many requests. Retry after 60 seconds.', { 'retry-after': '60' });
const BAD_KEY = json(401, 'Invalid API key.');
const MISSING = json(404, 'No such item.');
const DEAD_PAGE = {
  status: 404,
  headers: { 'content-type': 'text/html' },
  body: '<h1>Not found</h1>',
};
const WRONG_ARGUMENTS = { toolError: 'Invalid arguments: missing required property sql' };
const STRUCTURED_LIMIT = {
  toolError: 'The call failed.',
  detail: { error: 'Too many requests. Retry after 60 seconds.' },
};
const NO_FILE = { toolError: 'ENOENT: no such file or directory' };

/**
 * In each step an agent makes a call, which must be `sent` to the upstream or `held`. The upstream
 * would answer with `fails`, or else with a success. `after` moves the service's clock first, in seconds.
 */
export const SCENARIOS = [
  {
    name: 'one failure holds nobody',
    ways: ALL,
    steps: [{ sent: 'a', fails: OUTAGE }, { sent: 'b' }, { sent: 'a' }],
  },
  {
    name: 'a named wait holds the agent that met it, until it is over',
    ways: ALL,
    steps: [
      { sent: 'a', fails: LIMIT },
      { after: 30, held: 'a' },
      { after: 31, sent: 'a' },
    ],
  },
  {
    name: 'a limit is read from structured content',
    // Claude Code gives a hook only the text of an error.
    ways: TOOLS.filter((way) => way !== 'hook'),
    steps: [
      { sent: 'a', fails: STRUCTURED_LIMIT },
      { after: 30, held: 'a' },
    ],
  },
  {
    name: 'a named wait holds others who have the same key',
    ways: WITH_KEYS,
    steps: [{ sent: 'a', fails: LIMIT }, { held: 'b' }, { sent: 'c', key: 'another' }],
  },
  {
    name: 'an outage that two agents met holds a third, for a tenth of its age',
    ways: ALL,
    steps: [
      { sent: 'a', fails: OUTAGE },
      { after: 20, sent: 'b', fails: OUTAGE },
      { held: 'c' },
      { after: 3, sent: 'c' },
    ],
  },
  {
    name: 'an outage does not hold the only agent that met it',
    ways: ALL,
    steps: [{ sent: 'a', fails: OUTAGE }, { after: 20, sent: 'a', fails: OUTAGE }, { sent: 'a' }],
  },
  {
    name: 'a refused key holds those who have it',
    ways: WITH_KEYS,
    steps: [{ sent: 'a', fails: BAD_KEY }, { held: 'b' }, { sent: 'c', key: 'another' }],
  },
  {
    name: 'a dead page is held, and an item that an API lacks is asked for again',
    ways: HTTP,
    key: null,
    steps: [
      { sent: 'a', call: 'item', fails: MISSING },
      { sent: 'a', call: 'page', fails: DEAD_PAGE },
      { held: 'b', call: 'page' },
      { sent: 'b', call: 'item' },
    ],
  },
  {
    name: 'wrong arguments stop the repeat in their own run, once',
    ways: TOOLS,
    steps: [
      { sent: 'a', fails: WRONG_ARGUMENTS },
      { held: 'a' },
      { sent: 'b', fails: WRONG_ARGUMENTS },
      { sent: 'a' },
    ],
  },
  {
    name: 'a read does not end the stop of a loop, and a write does',
    ways: TOOLS,
    steps: [
      { sent: 'a', fails: NO_FILE },
      { sent: 'a', fails: NO_FILE },
      { sent: 'a', call: 'list_files' },
      { held: 'a' },
      { sent: 'a', fails: NO_FILE },
      { sent: 'a', call: 'write_file' },
      { sent: 'a' },
    ],
  },
  {
    name: "an operator's note reaches the model with a failure, and with a stop",
    ways: TOOLS,
    steps: [
      { sent: 'a', fails: WRONG_ARGUMENTS },
      { note: 'The key is sql.', sent: 'b', fails: WRONG_ARGUMENTS },
      { note: 'The key is sql.', held: 'b' },
    ],
  },
  {
    name: 'advise mode holds nothing',
    ways: ALL,
    env: { FAILMEMORY_MODE: 'advise' },
    steps: [{ sent: 'a', fails: LIMIT }, { sent: 'a' }],
  },
  {
    name: 'a service that is down changes nothing',
    ways: ALL,
    serviceDown: true,
    steps: [{ sent: 'a', fails: LIMIT }, { sent: 'a' }],
  },
];
