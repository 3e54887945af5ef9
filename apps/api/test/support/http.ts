import { request } from 'node:http';
import { problemSchema } from '@failmemory/contract';
import { expect } from 'vitest';

const isRaw = (body) => body === undefined || typeof body === 'string' || Buffer.isBuffer(body);

/** One request, sent as given: unlike `fetch`, this mends no path and adds no header of its own. */
export function send(url, method, path, body = undefined, headers = {}) {
  const bytes = isRaw(body) ? body : JSON.stringify(body);
  const length = bytes === undefined ? {} : { 'content-length': Buffer.byteLength(bytes) };
  return new Promise((resolve, reject) => {
    request(url, { method, path, headers: { ...length, ...headers } }, (response) =>
      answerOf(response).then(resolve, reject),
    )
      .on('error', reject)
      .end(bytes);
  });
}

export async function answerOf(response) {
  const { statusCode: status, headers } = response;
  const text = Buffer.concat(await response.toArray()).toString();
  const json = text && /[/+]json/.test(headers['content-type']) ? JSON.parse(text) : undefined;
  return { status, headers, text, json };
}

/** Requests to one replica that all carry these headers. */
export function visitor(url, own = {}) {
  const call = (method, path, body?, headers?) =>
    send(url, method, path, body, { ...own, ...headers });
  return {
    call,
    get: (path, headers?) => call('GET', path, undefined, headers),
    post: (path, body, headers?) => call('POST', path, body, headers),
    put: (path, body, headers?) => call('PUT', path, body, headers),
    delete: (path, headers?) => call('DELETE', path, undefined, headers),
    at: (otherUrl) => visitor(otherUrl, own),
  };
}

export const withKey = (url, key) => visitor(url, { authorization: `Bearer ${key}` });
export const cookieOf = (answer) => answer.headers['set-cookie'][0].split(';')[0];

/** A whole problem document with this code, which names this field if one is given. */
export function expectProblem(answer, code, field?) {
  expect(answer.json?.code, answer.text.slice(0, 500)).toBe(code);
  expect(answer.headers['content-type']).toMatch(/^application\/problem\+json/);
  expect(problemSchema.parse(answer.json)).toEqual(answer.json);
  expect(answer.json.status).toBe(answer.status);
  if (field) expect(answer.json.errors.map(({ path }) => path)).toContain(field);
}
