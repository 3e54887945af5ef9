import type { Body } from '../versions/common/body.js';
import {
  HugeNumber,
  isJsonObject,
  type JsonObject,
  type JsonValue,
} from '../versions/common/json-value.js';
import { percentDecode } from '../versions/norm-v1/escapes.js';
import { readParameters, type Parameter } from '../versions/norm-v1/parameters.js';
import type { CanonicalUrl } from '../versions/norm-v1/url.js';
import {
  isPersonName,
  isSigningSetting,
  kindOfName,
  type NameKind,
} from '../versions/norm-v2/private-names.js';
import { collectLogin } from './collect-credentials.js';
import type { RequestSecrets } from './request-secrets.js';
import { SECRET_RULES } from './rules/index.js';
import { findSpans } from './spans.js';

/** The rules read only the text around these. The rest is left to `Echoes`, which is quicker. */
const SECRET_CUE =
  /(?:pass|pwd|secret|token|key|auth|session|cookie)\w{0,16}(?:[\\"'\]]{0,4} ?[:=>]| is )|bearer |hooks?[./]|\/bot\d|:[^\s@:]{1,128}@| --?p/gi;
const BEFORE_CUE = 96;
const AFTER_CUE = 320;
const FORM_FIELD = /(?<![^&])([^&=]{1,256})=[^&]+/g;
/** Past these limits, a form's field is read only if its name is private. */
const MAX_PLAIN_FIELDS = 10_000;
const MAX_FIELD_CHARS = 64 * 1024;
const MULTIPART_FIELD = /; name="([^"\r\n]{1,96})"\r?\n\r?\n([^\r\n]{1,4096})/g;

export function collectUrl(own: RequestSecrets, url: CanonicalUrl): void {
  if (url.userinfo) collectLogin(own, percentDecode(url.userinfo));
  collectText(own, url.path);
  collectParameters(own, url.parameters);
  if (url.fragment.includes('=')) collectParameters(own, readParameters(url.fragment));
}

export function collectBody(own: RequestSecrets, body: Body): void {
  if (body.type === 'json') collectJson(own, body.value, undefined);
  if (body.type !== 'text' && body.type !== 'binary') return;
  const text = body.type === 'text' ? body.text : Buffer.from(body.bytes).toString();
  for (const [, name = '', value = ''] of text.matchAll(MULTIPART_FIELD)) {
    collectValue(own, value, kindOfName(name));
  }
  // Read it as a form if it looks like one, whatever its content type.
  if (/^[\w.%[\]-]{1,96}=/.test(text)) collectForm(own, text);
  else collectValue(own, text, undefined);
}

/** Reads one field at a time, as a form may have a million. */
function collectForm(own: RequestSecrets, text: string): void {
  let fields = 0;
  for (const [pair, name = ''] of text.matchAll(FORM_FIELD)) {
    const isPlain = ++fields > MAX_PLAIN_FIELDS || pair.length > MAX_FIELD_CHARS;
    if (isPlain && !kindOfName(percentDecode(name))) continue;
    collectParameters(own, readParameters(pair.slice(0, MAX_FIELD_CHARS)));
  }
}

/** Adds the secrets that the rules find by context, as a message may repeat one without that context. */
export function collectText(own: RequestSecrets, text: string): void {
  if (!own.takeScanBudget(text.length)) return;
  for (const { start, end, kind, rule } of findSpans(text, { rules: SECRET_RULES })) {
    const value = percentDecode(text.slice(start, end));
    if (rule === 'userinfo') collectLogin(own, value);
    own.add(value, kind);
    if (rule === 'path_secret') own.add(value.split(/[/:]/).at(-1) ?? '', kind);
    if (kind === 'phone' || kind === 'card') own.add(value.replace(/\D/g, ''), kind);
  }
}

function collectAroundCues(own: RequestSecrets, text: string): void {
  SECRET_CUE.lastIndex = 0;
  for (let cue = SECRET_CUE.exec(text); cue; cue = SECRET_CUE.exec(text)) {
    const end = cue.index + AFTER_CUE;
    collectText(own, text.slice(Math.max(0, cue.index - BEFORE_CUE), end));
    SECRET_CUE.lastIndex = end - BEFORE_CUE;
  }
}

function collectParameters(own: RequestSecrets, parameters: readonly Parameter[]): void {
  for (const { name, value, removal } of parameters) {
    if (removal?.holder === 'name') own.add(percentDecode(name), 'personal');
    if (!value || isSigningSetting(name)) continue;
    const text = percentDecode(value);
    if (removal?.holder === 'value' && removal.rule !== 'credential_parameter') {
      own.add(text, removal.rule);
      if (removal.rule === 'phone') own.add(text.replace(/\D/g, ''), 'phone');
      continue;
    }
    collectValue(own, text, kindOfName(percentDecode(name)) ?? inheritedKind(name));
    if (/credential$/i.test(name)) own.add(text.split('/', 1)[0] ?? '', 'secret');
  }
}

/** `address[city]` is a part of an address. */
const inheritedKind = (name: string): NameKind | undefined =>
  /%5B|\./.test(name) && name.split(/%5[BD]|\./).some((part) => kindOfName(part) === 'personal')
    ? 'personal'
    : undefined;

function collectJson(own: RequestSecrets, value: JsonValue, under: NameKind | undefined): void {
  if (typeof value === 'string') collectValue(own, value, under);
  else if (Array.isArray(value)) for (const item of value) collectJson(own, item, under);
  else if (isJsonObject(value)) collectObject(own, value, under);
  else if (under && value !== null && typeof value !== 'boolean') {
    collectValue(own, value instanceof HugeNumber ? value.text : String(value), under);
  }
}

function collectObject(own: RequestSecrets, object: JsonObject, under: NameKind | undefined): void {
  for (const key of Object.keys(object)) {
    collectJson(own, object[key]!, kindOfMember(object, key, under));
  }
}

function kindOfMember(
  object: JsonObject,
  key: string,
  under: NameKind | undefined,
): NameKind | undefined {
  // `"address": {"type": "string"}` is a schema, and `"auth": {"type": "oauth"}` a setting.
  if (key === 'type' || key === 'model') return undefined;
  const { name } = object;
  // In `{"name": "password", "value": …}`, the name is in a member of its own.
  const labelled =
    (key === 'value' || key === 'name') && typeof name === 'string' && 'value' in object
      ? kindOfName(name)
      : undefined;
  if (labelled) return key === 'value' ? labelled : undefined;
  // A `session` that is an object holds settings, not a session id.
  if (key === 'session' && isJsonObject(object[key])) return under;
  return kindOfName(key) ?? under;
}

function collectValue(own: RequestSecrets, value: string, under: NameKind | undefined): void {
  // A `name` is as often a tool's or a file's. `Echoes` tells which may stay.
  if (!under || (under === 'name' && !isPersonName(value))) {
    collectAroundCues(own, value);
    return;
  }
  const kind = under === 'name' ? 'personal' : under;
  own.add(value, kind);
  if (kind === 'secret' && value.includes(' '))
    own.add(value.replace(/^(?:bearer|basic|token) /i, ''), kind);
  if (kind !== 'secret' && /^[\d ().+-]{7,32}$/.test(value))
    own.add(value.replace(/\D/g, ''), kind);
  if (kind === 'personal' && isPersonName(value)) {
    for (const word of value.split(/,? /)) if (word.length > 2) own.add(word, kind);
  }
}
