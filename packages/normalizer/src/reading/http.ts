import { displayMethod } from '../display/method.js';
import { payloadShape } from '../display/shape.js';
import { strippedFromHttp } from '../display/stripped.js';
import { displayUrl } from '../display/url.js';
import { httpFeatures } from '../fingerprint/features.js';
import { sortHeaders } from '../fingerprint/headers.js';
import {
  fingerprintHttp,
  outlineHttp,
  type HttpCall,
  type HttpOutline,
} from '../fingerprint/http.js';
import { httpOperation, type Operation } from '../fingerprint/operation.js';
import { scalarsOf, type Scalars } from '../fingerprint/scalars.js';
import { readHeaders, requireText } from '../input.js';
import { collectCredentials } from '../redaction/collect-credentials.js';
import { collectBody, collectUrl } from '../redaction/collect-values.js';
import type { RequestSecrets } from '../redaction/request-secrets.js';
import type { RequestParts } from '../redaction/echo/request-fields.js';
import type { RedactOptions } from '../redaction/redact.js';
import type { Explanation, Fingerprint, LazyFeatures, HttpRequest, Stripped } from '../types.js';
import type { Header } from '../versions/common/credential-headers.js';
import { canonicalV1, readHttpParts } from '../versions/norm-v1/request.js';
import { canonicalV2, readForm } from '../versions/norm-v2/canonical.js';
import { BaseReading, type Display } from './base.js';

export class HttpReading extends BaseReading {
  readonly outline: HttpOutline;
  readonly method: string;
  readonly #call: HttpCall;
  readonly #headers: readonly Header[];
  readonly #canonicalV1: string;
  readonly #hashRules = new Set<string>();
  #fingerprint: Fingerprint | undefined;
  #scalars: Scalars | undefined;
  #operation: Operation | undefined;

  constructor(request: HttpRequest) {
    super();
    const typedMethod = requireText('method', request.method);
    const { method, url, body } = readHttpParts(
      typedMethod,
      requireText('url', request.url),
      request.payload,
    );
    this.#headers = readHeaders(request.headers);
    const headers = sortHeaders(this.#headers);
    const form = readForm(body, headers.contentType);
    this.#call = { method, url, body, form, headers, headersSeen: request.headers != null };
    if (body.type === 'json') this.#hashRules.add('json_payload');
    this.#canonicalV1 = canonicalV1(this.#call);
    this.outline = outlineHttp(this.#call, this.#canonicalV1);
    this.method = displayMethod(typedMethod);
    // The caller can change an object or bytes later, and we hold no copy.
    if (typeof request.payload === 'object') {
      this.#fingerprint = this.fingerprint;
      this.scalars();
    }
  }

  get fingerprint(): Fingerprint {
    this.#fingerprint ??= fingerprintHttp(
      this.#call,
      this.outline,
      this.#canonicalV1,
      this.#hashRules,
    );
    return this.#fingerprint;
  }

  protected parts(): RequestParts {
    return { url: this.#call.url, body: this.#call.body, headers: this.#headers };
  }

  protected scalars(): Scalars {
    const { url, body, form = [] } = this.#call;
    return (this.#scalars ??= scalarsOf(body, [...url.parameters, ...form]));
  }

  protected operation(): Operation {
    const { url, headers } = this.#call;
    const amzTarget = headers.meaning.find(([name]) => name === 'x-amz-target')?.[1];
    return (this.#operation ??= httpOperation(this.scalars(), url.path, amzTarget));
  }

  protected readFeatures(): LazyFeatures {
    return httpFeatures(this.#call, this.fingerprint, this.scalars(), this.operation());
  }

  protected collect(own: RequestSecrets): void {
    collectCredentials(own, this.#call.headers);
    collectUrl(own, this.#call.url);
    collectBody(own, this.#call.body);
  }

  protected display(options: RedactOptions): Display {
    const { url, body, form } = this.#call;
    return { url: displayUrl(url, options), payload_shape: payloadShape(body, form, options) };
  }

  protected canonical(): Explanation['canonical'] {
    const call = this.#call;
    return { norm_v1: this.#canonicalV1, norm_v2: canonicalV2(call, call.form, () => {}) };
  }

  protected stripped(): Stripped[] {
    return strippedFromHttp(this.#call);
  }

  protected hashRules(): Iterable<string> {
    return this.#hashRules;
  }
}
