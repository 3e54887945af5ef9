import type { Body } from '../versions/common/body.js';
import type { Header } from '../versions/common/credential-headers.js';
import { tryParseJson } from '../versions/common/json-parse.js';
import { isJsonObject } from '../versions/common/json-value.js';
import { canonicalJson } from '../versions/common/json-write.js';
import { squash } from '../versions/norm-v1/names.js';
import type { Parameter } from '../versions/norm-v1/parameters.js';
import type { HttpCall } from './http.js';

// Some values change with every call, and make neither the caller nor the request a different one.

const SIGNATURE_HEADER = /(?:^|[-_])(?:dpop|sig|sign|signature|hmac)(?:[-_](?:v\d|(?:sha)?256))?$/;
const SIGNATURE_PARAMETER = /^(?:oauth|api|xamz|xgoog)?(?:sig|sign|signature|hmac)$/;
const TIME_PARAMETER =
  /^(?:oauth|signature|xamz|xgoog)?(?:timestamp|ts|nonce)$|^x(?:amz|goog)date$/;
/** OAuth 1, Hawk, Digest and HTTP signatures list their parts as `name="value"`. */
const PER_CALL_PART =
  /\b(?:oauth_(?:nonce|timestamp|signature|body_hash)|signature|mac|ts|c?nonce|nc|created|expires|response|uri|hash)=(?:"[^"]*"|[^,\s]*)/gi;
const LISTS_PARTS = /^(?:OAuth|Hawk|Digest|Signature|HMAC[\w-]*) .*=.*,/i;
/** Azure Storage, and the older schemes of Alibaba, Google, Huawei and Qiniu. */
const KEY_THEN_SIGNATURE =
  /^((?:SharedKey(?:Lite)?|HMAC[\w-]*|acs|OSS|LOG|GOOG1|OBS|Qiniu|QBox) [^:\s]+):\S+$/i;
/** Schemes modelled on AWS's, and Akamai's, name the key first. All that follows may change. */
const KEY_FIRST =
  /^(?!AWS)((?:\w{1,16}-)?(?:HMAC|RSA)-\w{1,16} (?:(?:Credential|Access)=[^\s/,&]+|client_token=[^;]+;access_token=[^;]+))/;
/** Azure's Cosmos DB and Service Bus write the header like a query, which Cosmos DB escapes. */
const LIKE_A_QUERY = /^(?:type(?:=|%3d)master|SharedAccessSignature )/i;
const SIGNED_PARAMETER = /(?:[& ]|%26)(?:sig|se)(?:=|%3d)[^&]*/gi;

/** The call without its signature and the times that it signs. An unsigned call is returned as it is. */
export function unsigned(call: HttpCall): HttpCall {
  const { url, form, headers } = call;
  const credentials = headers.credentials
    .map(unsignedHeader)
    .filter((header) => header !== undefined);
  const signed =
    headers.credentials.some((header, index) => header !== credentials[index]) ||
    url.parameters.some(isSignature) ||
    form?.some(isSignature);
  if (!signed) return call;
  const lasts = (parameter: Parameter) =>
    !isSignature(parameter) && !TIME_PARAMETER.test(squash(parameter.name));
  return {
    ...call,
    url: { ...url, parameters: url.parameters.filter(lasts) },
    form: form?.filter(lasts),
    headers: { ...headers, credentials },
  };
}

const isSignature = ({ name }: Parameter) => SIGNATURE_PARAMETER.test(squash(name));

function unsignedHeader(header: Header): Header | undefined {
  const [name, value] = header;
  if (SIGNATURE_HEADER.test(name)) return undefined;
  if (name !== 'authorization') return header;
  const rest = unsignedAuthorization(value);
  return rest === value ? header : [name, rest];
}

function unsignedAuthorization(value: string): string {
  if (LISTS_PARTS.test(value.slice(0, 200))) return value.replace(PER_CALL_PART, '');
  if (LIKE_A_QUERY.test(value)) return value.replace(SIGNED_PARAMETER, '');
  return (KEY_THEN_SIGNATURE.exec(value) ?? KEY_FIRST.exec(value))?.[1] ?? value;
}

/** The call without a `Host` header that repeats the URL's host. */
export function withoutRepeatedHost(call: HttpCall): HttpCall {
  const { url, headers } = call;
  const repeats = ([name, value]: Header) =>
    name === 'host' && url.origin.endsWith(`//${value.toLowerCase()}`);
  if (!headers.meaning.some(repeats)) return call;
  return { ...call, headers: { ...headers, meaning: headers.meaning.filter((h) => !repeats(h)) } };
}

/** A JSON-RPC body without its `id`. It is parsed anew, as the caller may have changed its object. */
export function withoutRpcId(body: Body): Body {
  const value = body.type === 'json' ? tryParseJson(body.canonical) : undefined;
  if (!isJsonObject(value) || value.id === undefined) return body;
  delete value.id;
  return { type: 'json', value, canonical: canonicalJson(value) };
}
