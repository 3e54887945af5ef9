import type { RequestParts } from '../redaction/echo/request-fields.js';
import type { Terms } from '../types.js';
import { COMMAND_KEYS, commandsOf, scriptOf } from './commands.js';
import { mayNameKey } from './key-names.js';
import { payloadFieldsOf } from './payload-fields.js';

/** The forms of text that tools are particular about, tried in order. */
const FORMS: readonly [form: string, pattern: RegExp][] = [
  ['url', /^[a-z][a-z\d+]{1,15}:\/\/\S+$/],
  ['absolute_path', /^(?:\/|[A-Za-z]:[\\/])[^\n]*$/],
  ['date', /^\d{4}-\d\d-\d\d$/],
  ['date_time', /^\d{4}-\d\d-\d\dT[\d:.]{5,18}(?:Z|[+-]\d\d:?\d\d)?$/],
  [
    'relative_path',
    /^(?:(?:~|\.\.?)(?:\/\S*)?|(?:[\w.-]+\/)*[\w-]+\.(?!com$|org$|net$|io$)[a-z]{1,5})$/,
  ],
];
const MAX_FORM_CHARS = 2000;

const formOf = (text: string): string =>
  (text.length <= MAX_FORM_CHARS && FORMS.find(([, pattern]) => pattern.test(text))?.[0]) ||
  'string';

/** @param mayName Whether a word of a command may be stored. */
export function termsOf(request: RequestParts, mayName: (word: string) => boolean): Terms {
  const { body } = request;
  const fields = body.type === 'json' ? payloadFieldsOf(body, mayNameKey, formOf).fields : [];
  const script = 'target' in request ? scriptOf(request.target, body) : undefined;
  const commands = script ? commandsOf(script, mayName) : [];
  return commands[0]
    ? { fields: fields.filter(([path]) => !COMMAND_KEYS.includes(path)), commands }
    : { fields, commands };
}
