import { Agent, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Load } from './wrk.js';

const WARM_UP_SECONDS = 2;

/**
 * Each request's latency in ms, at a steady rate. Requests go out on time whether or not earlier
 * ones have been answered, so a stall counts for every request that meets it.
 */
export async function latenciesAt(perSecond: number, load: Load, seconds: number) {
  const agent = new Agent({ keepAlive: true, maxSockets: 64 });
  const { hostname, port } = new URL(load.url);
  const headers = { authorization: `Bearer ${load.key}`, 'content-type': 'application/json' };
  const options = { agent, hostname, port, path: load.path, method: 'POST', headers };
  const bodies = load.bodies.map((body) => JSON.stringify(body));
  const total = (WARM_UP_SECONDS + seconds) * perSecond;
  const latencies = new Float64Array(total).fill(Infinity);

  let open = 0;
  const send = (n: number) => {
    const sentAt = performance.now();
    open++;
    request(options, (response) => {
      response.resume().on('end', () => {
        if (response.statusCode === 200) latencies[n] = performance.now() - sentAt;
      });
    })
      .on('error', () => undefined)
      .on('close', () => open--)
      .end(bodies[n % bodies.length]);
  };

  const startedAt = performance.now();
  for (let sent = 0; sent < total || open > 0; await sleep(1)) {
    const due = Math.min(((performance.now() - startedAt) * perSecond) / 1000, total);
    while (sent < due) send(sent++);
  }
  agent.destroy();
  return [...latencies.subarray(WARM_UP_SECONDS * perSecond)];
}
