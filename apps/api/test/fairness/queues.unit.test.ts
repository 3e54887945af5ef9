import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Batcher } from '../../src/common/batcher.js';
import { FairLimiter } from '../../src/common/fair-limiter.js';

describe('a batcher', () => {
  function recording(limits) {
    const runs = [];
    const run = async (jobs) => (runs.push(jobs), jobs);
    return { runs, batcher: new Batcher(run, { concurrency: 1, ...limits }) };
  }

  it("fills a run from each workspace by turns, and keeps each one's order", async () => {
    const { runs, batcher } = recording({ batch: 3, queue: 100 });
    const jobs = ['a1', 'a2', 'a3', 'a4', 'a5', 'b1', 'c1', 'c2'];
    expect(await Promise.all(jobs.map((job) => batcher.submit(job, 1, job[0])))).toEqual(jobs);
    expect(runs).toEqual([
      ['a1', 'b1', 'c1'],
      ['a2', 'c2', 'a3'],
      ['a4', 'a5'],
    ]);
  });

  it('runs a job that did not fit before any workspace gets a second turn', async () => {
    const { runs, batcher } = recording({ batch: 3, queue: 100 });
    const weights = { a1: 3, a2: 3, b1: 1, b2: 1, b3: 1, b4: 1 };
    await Promise.all(Object.entries(weights).map(([job, n]) => batcher.submit(job, n, job[0])));
    expect(runs).toEqual([['a1'], ['b1', 'b2', 'b3'], ['a2'], ['b4']]);
  });

  it('refuses only the workspace that filled the queue', async () => {
    const { batcher } = recording({ batch: 2, queue: 4 });
    const outcomes = await Promise.allSettled([...'aaaaab'].map((id) => batcher.submit(id, 1, id)));
    expect(outcomes.map(({ value, reason }) => value ?? reason.code)).toEqual([
      ...'aaaa',
      'overloaded',
      'b',
    ]);
    expect(batcher.queuedWeight).toBe(0);
  });

  it('answers later jobs, in one run, while an earlier run is stuck', async () => {
    const runs = [];
    let release;
    const run = (jobs) =>
      runs.push(jobs) > 1 ? Promise.resolve(jobs) : new Promise((resolve) => (release = resolve));
    const batcher = new Batcher(run, { batch: 10, queue: 100, concurrency: 2 });
    const stuck = batcher.submit('stuck');
    await nextTurn();
    expect(await Promise.all([batcher.submit('a'), batcher.submit('b')])).toEqual(['a', 'b']);
    expect(runs).toEqual([['stuck'], ['a', 'b']]);
    release(['done']);
    expect(await stuck).toBe('done');
  });
});

it('a limiter keeps a slot from a busy workspace, and serves the waiting ones by turns', async () => {
  const limiter = new FairLimiter(2);
  const finish = new Map();
  const tasks = ['a1', 'a2', 'a3', 'b1', 'c1'].map((name) =>
    limiter.run(name[0], () => new Promise((resolve) => finish.set(name, resolve))),
  );
  await nextTurn();
  expect([[...finish.keys()], limiter.waiting]).toEqual([['a1', 'b1'], 3]);

  for (const resolve of finish.values()) {
    resolve();
    await nextTurn();
  }
  await Promise.all(tasks);
  expect([...finish.keys()]).toEqual(['a1', 'b1', 'a2', 'c1', 'a3']);
});
