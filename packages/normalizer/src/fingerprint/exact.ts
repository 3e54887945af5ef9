import { exactHost } from '../display/host.js';
import type { Fingerprint } from '../types.js';
import { sha256 } from '../versions/common/sha256.js';
import { canonicalExact, type ExactParts } from '../versions/exact-v1/canonical.js';
import { credentialOf } from './credential.js';
import { field } from './fields.js';
import type { SortedHeaders } from './headers.js';

export function fingerprintExact(
  parts: ExactParts,
  headers: SortedHeaders,
  headersSeen: boolean,
): Fingerprint {
  const { protocol, action, target } = parts;
  const exact_v1 = sha256(canonicalExact(parts));
  const place = field(protocol) + field(target);
  return {
    hashes: { exact_v1 },
    identity: sha256(`exact identity\n${exact_v1}`),
    credential: credentialOf(headers, '', ''),
    headers_seen: headersSeen,
    endpoint: sha256(`exact endpoint\n${field(action)}${place}`),
    path: sha256(`exact path\n${place}`),
    host: exactHost(protocol, target),
  };
}
