export * from './classification/index.js';
export { fnv } from './fnv.js';
export * from './holds/index.js';
export * from './lessons/index.js';
export * from './tools/index.js';
