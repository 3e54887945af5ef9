import type { RequestParts } from '../redaction/echo/request-fields.js';
import type { ErrorTitles, Terms } from '../types.js';
import { errorTitleV1 } from '../versions/group-v1/group.js';
import { requestValuesV1 } from '../versions/group-v1/values.js';
import {
  errorTitleV2,
  exceptionInV2,
  missingInV2,
  missingTitleV2,
} from '../versions/group-v2/group.js';
import { percentDecode } from '../versions/norm-v1/escapes.js';
import { mayNameKey } from './key-names.js';

const LONG_MESSAGE_CHARS = 2000;
const TAIL_CHARS = 1000;

/** The end of a long message, where a traceback names its error. It starts at a line, to cut no secret. */
export function tailOf(message: string): string {
  if (message.length <= LONG_MESSAGE_CHARS) return '';
  const lineStart = message.indexOf('\n', message.length - TAIL_CHARS);
  return lineStart < 0 ? '' : message.slice(lineStart);
}

function valuesOf(request: RequestParts): string[] {
  const parameters = 'url' in request ? request.url.parameters : [];
  const inQuery = parameters.map(({ value }) => percentDecode(value ?? ''));
  return requestValuesV1(request.body, inQuery);
}

/** A group's title under each version, for a redacted message about a request. */
export function titlesOf(redacted: string, request: RequestParts, terms: () => Terms): ErrorTitles {
  const values = valuesOf(request);
  const v1 = errorTitleV1(redacted, values);
  // For HTTP the versions differ only where there is a digit, and terms take work.
  if ('url' in request && !/\d/.test(redacted)) return { v1, v2: v1 };
  const { fields, commands } = terms();
  const names = [
    ...fields.flatMap(([path]) => path.split(/(?:\[\])?\./)),
    ...commands.flatMap(({ name }) => name?.split(' ') ?? []),
  ];
  const error = (commands[0] && exceptionInV2(redacted)) ?? redacted;
  return { v1, v2: errorTitleV2(error, values, names, error === redacted ? v1 : undefined) };
}

/**
 * The title of a command that lacked a program or a module. The name is read from the raw
 * message, as the redaction masks any word that the command holds.
 */
export function missingTitleOf(
  message: string,
  { commands }: Terms,
  mayName: (word: string) => boolean,
): string | undefined {
  if (!commands[0]) return undefined;
  const missing = missingInV2(message.slice(0, LONG_MESSAGE_CHARS) + tailOf(message));
  const isSafe = missing?.name
    .split(/[.+]+/)
    .every((part) => /^\d{0,2}$/.test(part) || mayNameKey(part));
  return missing && isSafe && mayName(missing.name) ? missingTitleV2(missing) : undefined;
}
