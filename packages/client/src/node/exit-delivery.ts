import { createAgent } from '../service/agent.js';
import type { ReportBatch } from '../service/outbox.js';
import { proxyFor } from '../support/proxy.js';

/** The longest that an ending process waits for its last reports. */
const EXIT_MS = 1000;

export interface LastReports {
  url: URL;
  apiKey: string;
  batches: ReportBatch[];
}

/** A redirect is not followed, as it would take the key elsewhere. */
const SENDER = `
const { url, proxy, apiKey, batches, done } = require('node:worker_threads').workerData;
const { request } = (${String(createAgent)})(url, proxy);
const finish = () => { Atomics.store(done, 0, 1); Atomics.notify(done, 0); };
setTimeout(finish, ${EXIT_MS}); // A tunnel's socket does not keep the worker alive.
(function send([batch, ...rest]) {
  if (!batch) return finish();
  const headers = { authorization: 'Bearer ' + apiKey, 'idempotency-key': batch.idempotencyKey };
  request('v1/report/batch', { method: 'POST', headers })
    .on('response', (answer) => (answer.resume(), send(rest)))
    .on('error', finish)
    .end(batch.body);
})(batches);`;

/**
 * A script often ends on its first failed call, by `process.exit` or an uncaught error. Its event
 * loop has stopped by then, so a worker thread sends the reports while this thread waits.
 */
export function deliverAtExit({ url, apiKey, batches }: LastReports): void {
  if (batches.length === 0) return;
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const done = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { url: url.href, proxy: proxyFor(url)?.href, apiKey, batches, done };
  // Without the program's options, or the worker would run its preloads again.
  const env = { ...process.env, NODE_OPTIONS: '' };
  new Worker(SENDER, { eval: true, workerData, execArgv: [], env }).unref();
  Atomics.wait(done, 0, 0, EXIT_MS);
}
