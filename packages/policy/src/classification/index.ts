export { classify } from './classify.js';
export { diagnose, type Diagnosis } from './diagnose.js';
export type { RawFailure } from './failure.js';
export { isLasting } from './lasting.js';
export { limitOf } from './limit-scope.js';
export { serverWaitMs } from './server-wait.js';
