import { expect, test } from 'vitest';
import { failureInBody } from '../src/index.js';

const JSON_TYPE = 'application/json; charset=utf-8';
const rpcError = { jsonrpc: '2.0', id: 1, error: { code: -32602, message: 'Bad params' } };
const rpcResult = { jsonrpc: '2.0', id: 2, result: { error: 'none' } };
const errors = [{ message: 'No such repository', type: 'NOT_FOUND' }];

test.each([
  [{ ok: false, error: 'channel_not_found' }],
  [{ ok: false, error_code: 429, description: 'Too Many Requests' }],
  [{ errors }],
  [{ errors, data: null, extensions: {} }],
  [{ errors, data: { repository: null } }],
  [rpcError],
  [[rpcError, rpcError]],
  [{ error: { code: 502, message: 'Provider returned error' } }],
  [{ json: { errors: [['SUBREDDIT_NOEXIST', 'No such place', 'sr']] } }],
  [{ Response: { Error: { Code: 'InternalError' }, RequestId: 'a1' } }],
])('%j is a failure', (body) => {
  const text = JSON.stringify(body, null, 2);
  expect(failureInBody(text, JSON_TYPE)).toBe(text);
  expect(failureInBody(text, 'text/plain'), 'a file that holds this JSON').toBeUndefined();
  expect(failureInBody(text.slice(0, -2), JSON_TYPE), 'a body that was cut').toBeUndefined();
});

test.each([
  [{ ok: true, error: 'none' }],
  [{ ok: false, checks: [] }],
  [{ errors, data: { viewer: { id: 1 }, repository: null } }],
  [{ errors: [] }],
  [{ errors, total: 1 }],
  [[rpcError, rpcResult]],
  [{ id: 'job-1', status: 'failed', error: { message: 'Out of memory' } }],
  [{ error: null }],
  [{ text: '{"ok":false,"error":"quoted"}' }],
  ['error'],
  [[]],
])('%j is not', (body) => {
  expect(failureInBody(JSON.stringify(body), JSON_TYPE)).toBeUndefined();
});

const stream = (name, data, end = '\n') =>
  ['data: {"choices":[]}', '', `event: ${name}`, `data: ${JSON.stringify(data)}`, '', ''].join(end);

test.each([
  ['error', { type: 'error', error: { type: 'overloaded_error' } }],
  ['error', { type: 'error', code: 'server_error', message: 'Failed', sequence_number: 3 }],
  ['response.failed', { type: 'response.failed', response: { error: { code: 'server_error' } } }],
  ['message', { id: 'c1', choices: [], error: { code: 502 } }],
  ['message', rpcError],
])('the event %s with %j is a failure', (name, data) => {
  for (const end of ['\n', '\r\n']) {
    expect(failureInBody(stream(name, data, end), 'text/event-stream')).toBe(JSON.stringify(data));
  }
});

test.each([
  ['message', { choices: [{ delta: { content: 'event: error\ndata: {"error":{}}' } }] }],
  ['error', { level: 'error', line: 'A line of the log that is being followed' }],
  ['response.created', { type: 'response.created', response: { error: null } }],
])('the event %s with %j is not', (name, data) => {
  expect(failureInBody(stream(name, data), 'text/event-stream')).toBeUndefined();
});

test.each([
  [{ id: 7, status: 'failed', error: 'Rate limit exceeded' }],
  [{ status: 'failed', error_count: 1, message: 'Rate limit exceeded' }],
  [{ status: 'FAILED', error: 'Rate limit exceeded' }],
  [{ response: 'A rate limit is a cap.' }],
  [{ success: true, code: 1001, message: 'Limit set' }],
  [{ message: 'What is a rate limit?' }],
  [{ code: 0, msg: 'The limit was raised' }],
  [{ code: 200, message: 'Quota updated', data: null }],
  [{ code: 'SUMMER', description: 'A limited offer' }],
  [{ success: true, errors: [], message: 'Limit set' }],
  [{ code: 4001, msg: 'Near the limit', data: [1] }],
  [{ json: { errors: [], data: { limit: 1 } } }],
  [{ base_resp: { status_code: 0, status_msg: '' }, limit: 1 }],
])('%j only speaks of a limit', (body) => {
  expect(failureInBody(JSON.stringify(body), JSON_TYPE)).toBeUndefined();
});
