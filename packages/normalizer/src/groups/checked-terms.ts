import type { Terms } from '../types.js';
import { checkedCommands } from './commands.js';
import { checkedFields } from './key-names.js';

/** Drops whatever `termsOf` would not have written, from terms that someone else made. */
export const checkedTerms = ({ fields, commands }: Terms): Terms => ({
  fields: checkedFields(fields),
  commands: checkedCommands(commands),
});
