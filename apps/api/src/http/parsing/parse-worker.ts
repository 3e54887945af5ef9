import { attempt, type Attempt } from '../../common/problem.js';
import { Keyring } from '../../infra/keyring.js';
import { parseInput, type BodyContext, type ParserName } from './body-parsers.js';

/** Where this module is, in the sources or in the bundle. The pool starts its threads from it. */
export const url = import.meta.url;

export interface ParseTask {
  name: ParserName;
  bytes: Uint8Array;
  secret: string;
  context: Omit<BodyContext, 'keyring'>;
}

export function parse({ name, bytes, secret, context }: ParseTask): Attempt<unknown> {
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const keyring = new Keyring(secret);
  return attempt(() => parseInput(name, body, { ...context, keyring }));
}
