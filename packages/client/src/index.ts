export { createFailMemory } from './create-fail-memory.js';
export { FailMemoryError, KnownFailureError, type FailMemoryErrorCode } from './errors.js';
export { optionsFromEnv } from './node/env-options.js';
export type * from './types/answers.js';
export type * from './types/briefing.js';
export type * from './types/groups.js';
export type * from './types/memory.js';
export type * from './types/options.js';
export type * from './types/requests.js';
