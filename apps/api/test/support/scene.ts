import { afterAll, beforeAll, beforeEach, expect } from 'vitest';
import { ManualClock, startService } from './service.js';

export const HOST = 'https://api.example.com';
export const get = (path, more = {}) => ({ method: 'GET', url: HOST + path, ...more });
export const post = (path, more = {}) => ({ method: 'POST', url: HOST + path, ...more });
export const as = (key) => ({ headers: { authorization: `Bearer ${key}` } });
export const retryAfter = (seconds) => ({ response_headers: { 'retry-after': String(seconds) } });

/** A workspace's admin key at one replica. Each call but `send` expects to succeed. */
export function callerAt(url, key) {
  const send = (method, path, body?, headers = {}) =>
    fetch(url + path, {
      method,
      headers: { 'x-api-key': key, ...headers },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
  const ok = async (method, path, body?) => {
    const response = await send(method, path, body);
    const text = await response.text();
    expect(response.ok, text).toBe(true);
    return text && JSON.parse(text);
  };
  const lookup = (request) => ok('POST', '/v1/lookup', request);
  return {
    send,
    ok,
    lookup,
    read: (path) => ok('GET', path),
    action: async (request) => (await lookup(request)).advice.action,
    fail: (request, status, more = {}) =>
      ok('POST', '/v1/report', { ...request, status_code: status, ...more }),
    succeed: (request, more = {}) =>
      ok('POST', '/v1/report', { ...request, outcome: 'success', ...more }),
    reportAll: async (reports) => (await ok('POST', '/v1/report/batch', { reports })).results,
  };
}

/**
 * One service on a manual clock for the file, with a replica for each further environment, and a
 * new workspace for each test: `api` at the first replica, `apis` at all of them.
 */
export function useScene(env = {}, ...replicaEnvs) {
  const scene = { clock: new ManualClock(Date.parse('2030-01-01T00:30:00Z')) };
  let urls;
  scene.newWorkspace = async () => {
    const workspace = await scene.service.createWorkspace();
    const apis = urls.map((url) => callerAt(url, workspace.adminKey));
    return { workspace, api: apis[0], apis };
  };
  beforeAll(async () => {
    scene.service = await startService({ clock: scene.clock, env });
    const replicas = await Promise.all(
      replicaEnvs.map((own) => scene.service.replica({ env: own })),
    );
    urls = [scene.service, ...replicas].map(({ url }) => url);
  });
  beforeEach(async () => void Object.assign(scene, await scene.newWorkspace()));
  afterAll(() => scene.service.stop());
  return scene;
}

export const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
