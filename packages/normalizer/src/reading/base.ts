import { fieldDigest, operationDigest } from '../fingerprint/features.js';
import { namedScalars } from '../fingerprint/named-fields.js';
import { withFingerprint } from '../fingerprint/normalized.js';
import { missingTitleOf, tailOf, titlesOf } from '../groups/error-title.js';
import { mayNameKey } from '../groups/key-names.js';
import { payloadFieldsOf } from '../groups/payload-fields.js';
import { termsOf } from '../groups/terms.js';
import { Echoes } from '../redaction/echo/echoes.js';
import { RequestFields, type RequestParts } from '../redaction/echo/request-fields.js';
import { restoreValues } from '../redaction/echo/restore.js';
import type { Operation } from '../fingerprint/operation.js';
import type { Scalars } from '../fingerprint/scalars.js';
import { RequestSecrets } from '../redaction/request-secrets.js';
import { MAX_CHARS, redactWith, type RedactOptions } from '../redaction/redact.js';
import { inRuleOrder } from '../rule-descriptions.js';
import type {
  ErrorTitles,
  Explanation,
  Features,
  Fingerprint,
  LazyFeatures,
  NormalizedRequest,
  Outline,
  Reading,
  Rpc,
  Stripped,
  PayloadFields,
  Terms,
} from '../types.js';

const MAX_STRIPPED = 200;
const MAX_PART_CHARS = 120;
export const MAX_OPERATION_CHARS = 120;

export type Display = Pick<NormalizedRequest, 'url' | 'payload_shape'>;

/** Subclasses keep the request in private fields, so that logging a reading shows nothing of it. */
export abstract class BaseReading implements Reading {
  abstract readonly outline: Outline;
  abstract readonly fingerprint: Fingerprint;
  abstract readonly method: string;
  #own: RequestSecrets | undefined;
  #echoes: Echoes | undefined;
  #normalized: NormalizedRequest | undefined;
  #features: Features | undefined;
  #lazyFeatures: LazyFeatures | undefined;
  #terms: Terms | undefined;

  get rpc(): Rpc | undefined {
    return this.operation().rpc;
  }

  get features(): Features {
    if (this.#features) return this.#features;
    const { routeAndFields, ...others } = this.lazyFeatures;
    const { route, fields } = routeAndFields();
    return (this.#features = { route, fields, ...others });
  }

  get lazyFeatures(): LazyFeatures {
    return (this.#lazyFeatures ??= this.readFeatures());
  }

  normalized(): NormalizedRequest {
    if (this.#normalized) return this.#normalized;
    const { fingerprint, method } = this;
    const fired = new Set(this.hashRules());
    for (const { rule } of this.stripped()) fired.add(rule);
    const { url, payload_shape } = this.display({ own: this.ownValues(), fired });
    const { name } = this.operation();
    // A spread that is followed by another member is slow in Node 20.
    const features = name
      ? Object.assign({}, this.features, { operation_name: redactWith(name, MAX_OPERATION_CHARS) })
      : this.features;
    const { host } = fingerprint;
    const shown = { host, method, url, payload_shape, rules: inRuleOrder(fired), features };
    this.#normalized = withFingerprint(fingerprint, shown);
    return this.#normalized;
  }

  redact(text: string, max = MAX_CHARS): string {
    this.#echoes ??= new Echoes(this.parts());
    return redactWith(text, max, { own: this.ownValues(), echoes: this.#echoes });
  }

  redactName(name: string, max = MAX_CHARS): string {
    return redactWith(name, max, { own: this.ownValues() });
  }

  restore(text: string): string {
    return text.includes('<value:') ? restoreValues(text, new RequestFields(this.parts())) : text;
  }

  namedFields(message: string): string[] {
    const { host } = this.outline;
    return namedScalars(this.scalars(), message).map(([name, value]) =>
      value === this.operation().name
        ? operationDigest(host, value)
        : fieldDigest(host, name, value),
    );
  }

  payloadFields(): PayloadFields {
    return payloadFieldsOf(this.parts().body, mayNameKey);
  }

  terms(): Terms {
    return (this.#terms ??= termsOf(this.parts(), (word) => this.#mayName(word)));
  }

  errorTitle(message: string, redacted?: string): string {
    return this.errorTitles(message, redacted).v1;
  }

  errorTitles(message: string, redacted = this.redact(message)): ErrorTitles {
    if (!message) return { v1: '', v2: '' };
    const tail = tailOf(message);
    const text = redacted + (tail && this.redact(tail));
    const { v1, v2 } = titlesOf(text, this.parts(), () => this.terms());
    const mayRun = 'exact_v1' in this.outline.hashes;
    const missing = mayRun && missingTitleOf(message, this.terms(), (word) => this.#mayName(word));
    return { v1, v2: missing || v2 };
  }

  explain(): Explanation {
    const stripped = this.stripped()
      .slice(0, MAX_STRIPPED)
      .map(({ part, rule }) => ({ part: redactWith(part, MAX_PART_CHARS), rule }));
    return { canonical: this.canonical(), stripped };
  }

  #mayName(word: string): boolean {
    return this.redactName(word) === word;
  }

  protected ownValues(): RequestSecrets {
    if (!this.#own) this.collect((this.#own = new RequestSecrets()));
    return this.#own;
  }

  protected abstract parts(): RequestParts;
  protected abstract scalars(): Scalars;
  protected abstract operation(): Operation;
  protected abstract readFeatures(): LazyFeatures;
  protected abstract collect(own: RequestSecrets): void;
  protected abstract display(options: RedactOptions): Display;
  protected abstract canonical(): Explanation['canonical'];
  protected abstract stripped(): Stripped[];
  /** The rules that shaped a hash without stripping anything. Known once the fingerprint is. */
  protected abstract hashRules(): Iterable<string>;
}
