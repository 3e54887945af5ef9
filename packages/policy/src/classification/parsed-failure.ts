import { codeFields, sentenceFields } from './body.js';
import { excerptOf, type RawFailure } from './failure.js';

const MAX_CODE_CHARS = 100;

/** How SDKs print a code. */
const PRINTED_CODE = new RegExp(
  [
    /An error occurred \(([\w.]{2,100})\)/, // botocore
    /An API error occurred: (\w{2,100})$/, // Slack
    /^(?:Error: )?\d{1,3} ([A-Z_]{4,30})[:.]/, // grpc-js, Google's Python SDK
    /(?:StatusCode\.|rpc error: code = )(\w{4,30})/, // gRPC in Python and Go
    /^MCP error (-\d{5}):/,
    // Only a class or a constant, because "timeout: must be positive" names a field and not an error.
    /^([\w.]{0,80}(?:Error|Exception|Timeout)|[A-Z_]{4,60}):/,
    /^([\w.]{2,100})$/,
  ]
    .map(({ source }) => source)
    .join('|'),
);
/** How HTTP libraries print a status: urllib, requests, httpx, aiohttp, axios, the LLM SDKs. */
const PRINTED_STATUS =
  /^(?:[\w.]{1,60}: )?(?:HTTP Error |Error code: |Request failed with status code |(?:Client|Server) error '|(?=\d{3}(?: (?:Client|Server) Error|, message=)))([45]\d\d)\b/;
const STATUS_AS_CODE = /^(?:HTTP[ _]?)?([45]\d\d)$/i;
const SDK_PREFIX = /^\s{0,20}(?:[\w.]{0,60}(?:Error|Exception): )?(?:\d{3} )?/;
const QUOTATION = /(?<!\w)(?:'[^']{0,200}'|\\?"[^"]{0,200}"|`[^`]{0,200}`)/g;

/** `rate_limit_exceeded`, `RateLimitExceeded` and `aws.api#RateLimitExceeded` are one code. */
export function normalizeCode(code: string): string {
  const name = code.slice(0, MAX_CODE_CHARS).trim();
  const bare = name.slice(Math.max(name.lastIndexOf('.'), name.lastIndexOf('#')) + 1);
  return bare.replace(/[_ ]|(?!^)-/g, '').toLowerCase();
}

/** A failure as the rules read it. Each part is worked out only when a rule asks for it. */
export class ParsedFailure {
  readonly text: string;
  /** The HTTP status, or 0 where there is none. */
  readonly status: number;
  #codes: string[] | undefined;
  #sentences: string[] | undefined;

  constructor(readonly failure: RawFailure) {
    this.text = excerptOf(failure.message);
    const sent = failure.statusCode ?? 0;
    this.status = sent >= 300 ? sent : (this.#statusInText() ?? sent);
  }

  /** The machine-readable names of the error, each as `normalizeCode` spells it. */
  get codes(): readonly string[] {
    return (this.#codes ??= [
      this.failure.errorCode,
      this.failure.headers.get('x-amzn-errortype')?.split(':', 1)[0],
      this.failure.headers.get('x-ms-error-code'),
      PRINTED_CODE.exec(this.text)?.slice(1).find(Boolean),
      ...codeFields(this.text),
    ]
      .filter((code) => typeof code === 'string')
      .map(normalizeCode));
  }

  /** The server's messages. Quoted text is removed, because it may be the caller's own input. */
  get sentences(): readonly string[] {
    if (this.#sentences) return this.#sentences;
    const fields = sentenceFields(this.text);
    return (this.#sentences = (fields.length > 0 ? fields : [this.text]).map((sentence) =>
      sentence.replace(SDK_PREFIX, '').replace(QUOTATION, "''"),
    ));
  }

  /** Libraries print the status in their message, and a gateway may put it in the body of a 200. */
  #statusInText(): number | undefined {
    const named = PRINTED_STATUS.exec(this.text)?.[1];
    const asCode = this.codes.map((code) => STATUS_AS_CODE.exec(code)?.[1]).find(Boolean);
    return Number(named ?? asCode) || undefined;
  }
}
