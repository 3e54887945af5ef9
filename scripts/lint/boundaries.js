import { dirname, resolve, sep } from 'node:path';
import { onEachImport } from './imports.js';

const root = resolve(import.meta.dirname, '../..');
const OUR_PACKAGE = /^@?failmemory(\/|$)/;

/**
 * Keeps a folder's imports inside it, except for the packages of ours that `ours` names, and other
 * people's: those that `others` names, or any without it. `no-restricted-imports` cannot: it sees
 * `../..` as text, and passes over `import()`.
 *
 * @type {import('eslint').Rule.RuleModule}
 */
export const boundaries = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object' }],
    messages: { crossed: '{{folder}} may not import {{name}}.' },
  },
  create(context) {
    const [{ folder, ours, others }] = context.options;

    function allowed(name) {
      if (name.startsWith('.')) {
        return resolve(dirname(context.filename), name).startsWith(resolve(root, folder) + sep);
      }
      if (OUR_PACKAGE.test(name)) return ours.includes(name.split('/', 2).join('/'));
      return others?.includes(name) ?? true;
    }

    return onEachImport((name, node) => {
      if (!allowed(name)) context.report({ node, messageId: 'crossed', data: { folder, name } });
    });
  },
};
