import { expect } from 'vitest';
import { SignalOutbox } from '../../src/store/signals/signal-outbox.js';
import { WebhookSender } from '../../src/modules/webhooks/webhook-sender.js';
import { addWorkspace } from '../support/tenant.js';

export const HOST = 'https://api.example.com';
const NAMES = ['orders', 'users', 'carts', 'prices', 'stock', 'refunds'];

/** The nth of many different calls, spread over six endpoints. */
export const callNumber = (n, host = HOST) => ({
  method: 'GET',
  url: `${host}/${NAMES[n % NAMES.length]}?page=${n}`,
});

/** A workspace, with short ways to act in it. `runJobs` does what a worker does in one second. */
export async function addFleet(service) {
  const workspace = await addWorkspace(service);
  async function ok(answering, status = 200) {
    const answer = await answering;
    expect(answer.status, answer.text).toBe(status);
    return answer.json;
  }
  const report = (reports) => ok(workspace.agent.post('/v1/report/batch', { reports }));
  const fail = (calls, fields = {}) =>
    report([calls].flat().map((call) => ({ status_code: 503, ...call, ...fields })));
  const get = (path) => ok(workspace.admin.get(path));
  async function runJobs() {
    await service.app.get(SignalOutbox).foldAll();
    const sender = service.app.get(WebhookSender);
    const due = (await sender.dueWebhooks()).filter((key) => key.workspaceId === workspace.id);
    await Promise.all(due.map((key) => sender.sendDue(key)));
  }
  return {
    ...workspace,
    ok,
    get,
    fail,
    runJobs,
    succeed: (calls) => fail(calls, { outcome: 'success', status_code: 200 }),
    outage: (host = HOST, calls = 18, fields = {}) =>
      fail(
        Array.from({ length: calls }, (_, n) => callNumber(n, host)),
        fields,
      ),
    async lookUp(call, times = 1) {
      const requests = Array(times).fill(call);
      const { results } = await ok(workspace.agent.post('/v1/lookup/batch', { requests }));
      return results.at(-1);
    },
    incidents: async (query = '') => (await get(`/v1/incidents${query}`)).data,
    addWebhook: (body) => ok(workspace.admin.post('/v1/webhooks', body), 201),
    async after(seconds) {
      service.clock.advance(seconds * 1000);
      await runJobs();
    },
  };
}
