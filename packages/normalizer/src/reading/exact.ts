import { displayProtocol } from '../display/host.js';
import { displayAction } from '../display/method.js';
import { payloadShape } from '../display/shape.js';
import { strippedFromExact } from '../display/stripped.js';
import { redactAfter } from '../display/url.js';
import { fingerprintExact } from '../fingerprint/exact.js';
import { exactFeatures } from '../fingerprint/features.js';
import { sortHeaders, type SortedHeaders } from '../fingerprint/headers.js';
import { toolOperation, type Operation } from '../fingerprint/operation.js';
import { scalarsOf, type Scalars } from '../fingerprint/scalars.js';
import { readHeaders, requireText } from '../input.js';
import { collectCredentials } from '../redaction/collect-credentials.js';
import { collectBody, collectText } from '../redaction/collect-values.js';
import type { RequestSecrets } from '../redaction/request-secrets.js';
import type { RequestParts } from '../redaction/echo/request-fields.js';
import type { RedactOptions } from '../redaction/redact.js';
import type {
  ExactRequest,
  Explanation,
  Fingerprint,
  LazyFeatures,
  Outline,
  Stripped,
} from '../types.js';
import { readBody, sentForm, type Body } from '../versions/common/body.js';
import { canonicalJson } from '../versions/common/json-write.js';
import { canonicalExact, type ExactParts } from '../versions/exact-v1/canonical.js';
import { BaseReading, type Display } from './base.js';

export class ExactReading extends BaseReading {
  readonly outline: Outline;
  readonly fingerprint: Fingerprint;
  readonly method: string;
  readonly #parts: ExactParts;
  readonly #headers: SortedHeaders;
  readonly #body: Body;
  #scalars: Scalars | undefined;

  constructor(request: ExactRequest) {
    super();
    const protocol = requireText('protocol', request.protocol);
    const action = requireText('action', request.action);
    const target = requireText('target', request.target);
    const headers = readHeaders(request.headers);
    // As text, since the call itself may change a payload object before its failure is reported.
    const payload = sentForm(request.payload) ?? canonicalJson(request.payload);
    this.#parts = { protocol, action, target, headers, payload };
    this.#headers = sortHeaders(headers);
    this.#body = readBody(payload);
    this.fingerprint = fingerprintExact(this.#parts, this.#headers, request.headers != null);
    this.outline = this.fingerprint;
    this.method = displayAction(action);
  }

  protected parts(): RequestParts {
    const { protocol, action, target, headers } = this.#parts;
    return { protocol, action, target, headers, body: this.#body };
  }

  protected scalars(): Scalars {
    return (this.#scalars ??= scalarsOf(this.#body));
  }

  protected operation(): Operation {
    return toolOperation(this.scalars(), this.#parts.target);
  }

  protected readFeatures(): LazyFeatures {
    return exactFeatures(this.fingerprint, this.#headers, this.scalars(), this.operation());
  }

  protected collect(own: RequestSecrets): void {
    collectCredentials(own, this.#headers);
    collectText(own, this.#parts.target);
    collectBody(own, this.#body);
  }

  protected display(options: RedactOptions): Display {
    const { protocol, target } = this.#parts;
    return {
      url: redactAfter(`${displayProtocol(protocol)}:`, target, options),
      payload_shape: payloadShape(this.#body, undefined, options),
    };
  }

  protected canonical(): Explanation['canonical'] {
    return { exact_v1: canonicalExact(this.#parts) };
  }

  protected stripped(): Stripped[] {
    return strippedFromExact(this.#headers);
  }

  protected hashRules(): Iterable<string> {
    return ['exact'];
  }
}
