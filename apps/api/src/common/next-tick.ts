import { executionAsyncResource } from 'node:async_hooks';

const kept: object[] = [];

/**
 * Keeps one of the objects that `process.nextTick` makes. If a garbage collection finds none alive,
 * V8 forgets their shape, and the function stays six times slower. Each request calls it many times.
 */
export function keepNextTickFast(): void {
  process.nextTick(() => (kept[0] = executionAsyncResource()));
}
