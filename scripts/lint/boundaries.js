import { dirname, resolve, sep } from 'node:path';
import { onEachImport } from './imports.js';

const root = resolve(import.meta.dirname, '../..');

/**
 * Keeps a folder's imports inside it, except for the packages of ours that are named and, unless
 * `thirdParty` is false, other people's. `no-restricted-imports` cannot: it sees `../..` as text.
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
    const [{ folder, ours, thirdParty = true }] = context.options;

    function allowed(name) {
      if (name.startsWith('.')) {
        return resolve(dirname(context.filename), name).startsWith(resolve(root, folder) + sep);
      }
      if (name.startsWith('@failmemory/')) return ours.includes(name.split('/', 2).join('/'));
      return thirdParty;
    }

    return onEachImport((name, node) => {
      if (!allowed(name)) context.report({ node, messageId: 'crossed', data: { folder, name } });
    });
  },
};
