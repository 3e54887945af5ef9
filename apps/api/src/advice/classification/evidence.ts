import { excerptOf, type Failure } from './failure.js';

const MAX_CODE_CHARS = 100;

// A field of JSON, or of the dictionary that a Python SDK prints. A backslash before the quote means
// that the field lies inside a string: an echo of the request, not the server's own verdict.
const CODE_FIELD =
  /(?<!\\)["'](?:code|type|reason|status|error|__type|error_?code|error_?type|classification)["']\s{0,3}:\s{0,3}["']([\w.#:-]{2,100})["']/gi;
const SENTENCE_FIELD =
  /(?<!\\)["'](?:message|errors?|detail|title|msg|description|error_?(?:message|description))["']\s{0,3}:[\s[]{0,12}(?:"((?:[^"\\]|\\.){0,400})|'([^']{0,400}))/gi;
const XML_CODE = /<Code>([\w.]{2,100})<\/Code>/;
const XML_SENTENCE = /<Message>([^<]{0,400})/;

/** How SDKs print a code: botocore, Slack, grpc-js, Python's and Go's gRPC, MCP, a bare name. */
const PRINTED_CODE =
  /An error occurred(?: \(([\w.]{2,100})\)|: (\w{2,100})$)|^(?:Error: )?\d{1,3} ([A-Z_]{4,30})[:.]|(?:StatusCode\.|rpc error: code = )(\w{4,30})|^MCP error (-\d{5}):|^([\w.]{2,100})(?::|$)/;
/** How HTTP libraries print a status: urllib, requests, httpx, aiohttp, axios, the LLM SDKs. */
const PRINTED_STATUS =
  /^(?:[\w.]{1,60}: )?(?:HTTP Error |Error code: |Request failed with status code |(?:Client|Server) error '|(?=\d{3}(?: (?:Client|Server) Error|, message=)))([45]\d\d)\b/;
/** A gateway that has already answered 200 puts the real status in the body. */
const STATUS_IN_BODY =
  /(?<!\\)"error"\s{0,3}:\s{0,3}\{[^{}]{0,500}?"code"\s{0,3}:\s{0,3}([45]\d\d)\b/;
const SDK_PREFIX = /^\s{0,20}(?:[\w.]{0,60}(?:Error|Exception): )?(?:\d{3} )?/;
const QUOTATION = /(?<!\w)(?:'[^']{0,200}'|\\?"[^"]{0,200}"|`[^`]{0,200}`)/g;

/** `rate_limit_exceeded`, `RateLimitExceeded` and `aws.api#RateLimitExceeded` are one code. */
export function plainCode(code: string): string {
  const name = code.slice(0, MAX_CODE_CHARS).trim();
  const bare = name.slice(Math.max(name.lastIndexOf('.'), name.lastIndexOf('#')) + 1);
  return bare.replace(/[_ ]|(?!^)-/g, '').toLowerCase();
}

/** A failure as the rules read it. Each part is worked out only when a rule asks for it. */
export class Evidence {
  /** The HTTP status, or 0 where there is none. */
  readonly status: number;
  readonly text: string;
  #codes: string[] | undefined;
  #sentences: string[] | undefined;

  constructor(readonly failure: Failure) {
    this.text = excerptOf(failure.message);
    this.status = statusOf(failure, this.text);
  }

  /** The machine-readable names of the error, each as `plainCode` spells it. */
  get codes(): readonly string[] {
    return (this.#codes ??= codesOf(this.failure, this.text));
  }

  /** What the server said in its own words, with whatever it quoted taken out. */
  get sentences(): readonly string[] {
    return (this.#sentences ??= sentencesOf(this.text));
  }
}

function statusOf({ statusCode, errorCode }: Failure, text: string): number {
  if (statusCode !== null && statusCode >= 300) return statusCode;
  const named = statusCode
    ? STATUS_IN_BODY.exec(text)
    : (/^(?:HTTP[ _]?)?([45]\d\d)$/i.exec(errorCode ?? '') ?? PRINTED_STATUS.exec(text));
  return named ? Number(named[1]) : (statusCode ?? 0);
}

function codesOf({ errorCode, headers }: Failure, text: string): string[] {
  const found = [
    errorCode,
    headers.get('x-amzn-errortype')?.split(':', 1)[0],
    XML_CODE.exec(text)?.[1],
    PRINTED_CODE.exec(text)?.slice(1).find(Boolean),
  ];
  for (const field of text.matchAll(CODE_FIELD)) found.push(field[1]);
  return found.flatMap((code) => (code ? plainCode(code) : []));
}

function sentencesOf(text: string): string[] {
  const found = Array.from(text.matchAll(SENTENCE_FIELD), (field) => field[1] ?? field[2] ?? '');
  if (found.length === 0) found.push(XML_SENTENCE.exec(text)?.[1] ?? text);
  return found.map((sentence) => sentence.replace(SDK_PREFIX, '').replace(QUOTATION, "''"));
}
