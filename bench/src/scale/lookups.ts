import { callOf } from '../load/calls.js';
import type { Target } from '../load/seed.js';
import type { Load } from '../load/wrk.js';

export function lookupsOf(target: Target, calls: number[]): Load {
  return { ...target, path: '/v1/lookup', bodies: calls.map(callOf) };
}
