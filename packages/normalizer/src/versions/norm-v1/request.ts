import { NO_BODY, readBody, type Body } from '../common/body.js';
import { NormalizeError } from '../common/error.js';
import { joinParameters, pairOf, withQuery } from './parameters.js';
import { readUrl, type CanonicalUrl } from './url.js';

const HTTP_TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export interface HttpParts {
  /** In lowercase. */
  method: string;
  url: CanonicalUrl;
  body: Body;
}

export function readHttpParts(typedMethod: string, url: string, payload: unknown): HttpParts {
  if (!HTTP_TOKEN.test(typedMethod)) {
    throw new NormalizeError('method', 'invalid_method', 'must be an HTTP method, such as GET');
  }
  const method = typedMethod.toLowerCase();
  const canonicalUrl = readUrl(url);
  const body = readBody(payload);
  const isFiller =
    (method === 'get' || method === 'head') && body.type === 'json' && body.canonical === '{}';
  return { method, url: canonicalUrl, body: isFiller ? NO_BODY : body };
}

export function canonicalV1({ method, url, body }: HttpParts): string {
  const query = joinParameters(url.parameters, ({ name, value, removal }) =>
    removal ? undefined : pairOf(name, value),
  );
  const payload = body.type === 'json' ? body.canonical : '';
  return `${method}\n${withQuery(url.origin + url.path, query)}\n${payload}`;
}
