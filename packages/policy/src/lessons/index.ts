export * from './briefing.js';
export * from './calls.js';
export { lastKeyOf, type Field } from './changes.js';
export * from './evidence.js';
export * from './findings.js';
export * from './lesson.js';
