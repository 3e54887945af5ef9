import { createCipheriv, createDecipheriv, hash, hkdfSync, randomBytes } from 'node:crypto';
import { inflated } from './upgrade/deflated-answers.js';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Digests and encryption, with keys derived from the server's secret. */
export class Keyring {
  readonly #digestKey: string;
  readonly #cipherKey: Buffer;

  constructor(secret: string) {
    const derive = (use: string) => Buffer.from(hkdfSync('sha256', secret, 'failmemory', use, 32));
    this.#digestKey = derive('digest').toString('base64');
    this.#cipherKey = derive('cipher');
  }

  /**
   * 32 hex digits that cannot confirm a guess at the text without the secret. It is one hash and
   * not an HMAC, because every lookup makes five. Truncating it prevents length extension.
   */
  digest(text: string): string {
    return hash('sha256', this.#digestKey + text).slice(0, 32);
  }

  /** Encrypts the text. */
  seal(text: string): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv(CIPHER, this.#cipherKey, iv);
    const body = Buffer.concat([cipher.update(text), cipher.final()]);
    return Buffer.concat([iv, cipher.getAuthTag(), body]).toString('base64');
  }

  /** Gives `undefined` for what another secret sealed. */
  open(sealed: string): string | undefined {
    const bytes = Buffer.from(sealed, 'base64');
    const decipher = createDecipheriv(CIPHER, this.#cipherKey, bytes.subarray(0, IV_BYTES));
    decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    try {
      const body = decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES));
      return inflated(Buffer.concat([body, decipher.final()]));
    } catch {
      return undefined;
    }
  }
}
