// The hold policy: pure functions of a state, an event and the time. docs/advice.md explains it.
export * from './advice.js';
export * from './call.js';
export { POLICY } from './constants.js';
export type { FailureEvent, SuccessCount, SuccessEvent } from './events.js';
export { keyPrefixOf, EVERYONE, requestHoldKey, requestHoldKeys } from './hold-keys.js';
export * from './kinds.js';
export { succeededSince } from './late-reports.js';
export * from './matched-hold.js';
export * from './on-failure.js';
export * from './on-forget.js';
export { onSuccess, onSuccessCount } from './on-success.js';
export { isLive, lapsesAt, timedPhase } from './phase.js';
export * from './replay.js';
export * from './shared.js';
export * from './state.js';
