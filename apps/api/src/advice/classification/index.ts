export { classify } from './classify.js';
export type { Failure } from './failure.js';
export { serverWaitMs } from './wait/server-wait.js';
