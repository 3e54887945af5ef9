export * from './advice.js';
export { COMMAND_KEY } from './cues.js';
export { isReadingTool } from './reads.js';
export * from './stops.js';
export * from './tool-errors.js';
