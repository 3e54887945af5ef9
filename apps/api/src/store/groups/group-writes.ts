export { saveHistory } from './group-tables.js';
