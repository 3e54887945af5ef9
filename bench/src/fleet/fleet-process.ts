import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Score } from './fleet.js';
import type { StrategyName, Surroundings } from './strategies.js';

export interface Order {
  scenario: string;
  strategy: StrategyName;
  service: Surroundings['service'];
  seed: number;
  size: number;
}

export interface FleetProcess {
  strategy: StrategyName;
  size: number;
  run(order: Omit<Order, 'strategy' | 'size'>): Promise<Score>;
  stop(): void;
}

/** Each fleet has a process of its own, so that one fleet's retries never queue before another's calls. */
export async function startFleetProcess(
  strategy: StrategyName,
  size: number,
): Promise<FleetProcess> {
  const child = fork(new URL('fleet-child.ts', import.meta.url));
  const died = once(child, 'exit').then(() => new Error(`The ${strategy} fleet has ended.`));
  async function reply(): Promise<unknown> {
    const heard = await Promise.race([once(child, 'message'), died]);
    if (heard instanceof Error) throw heard;
    return heard[0];
  }
  await reply();
  return {
    strategy,
    size,
    run(order) {
      child.send({ ...order, strategy, size } satisfies Order);
      return reply() as Promise<Score>;
    },
    stop: () => void child.kill(),
  };
}
