import type { Header } from '../versions/common/credential-headers.js';
import { sha256 } from '../versions/common/sha256.js';
import { field, headerFields } from './fields.js';
import type { SortedHeaders } from './headers.js';

const AWS_ACCESS_KEY = /^(?:AWS4-[\w-]{1,32}\s+Credential=([^/\s,]+)|AWS ([^:\s]+):)/;

/**
 * @param stated credentials in the URL or the form.
 * @param embedded secrets found in the path or the payload. `norm_v2` masks them, so without them
 * here one bot's rate limit would hold another bot. Like cookies, they count only as a last resort.
 */
export function credentialOf(
  headers: SortedHeaders,
  stated: string,
  embedded: string,
): string | null {
  const own = headers.credentials.length > 0 || stated !== '';
  if (!own && headers.cookies.length === 0 && embedded === '') return null;
  const shown = own ? headers.credentials.map(withoutSignature) : headers.cookies;
  const fields = field(headerFields(shown)) + field(headerFields(headers.accounts));
  return sha256(`credential\n${fields}${own ? stated : embedded}`);
}

/** An AWS signature changes with every call, and the caller does not. */
function withoutSignature(header: Header): Header {
  const match = header[1].startsWith('AWS') ? AWS_ACCESS_KEY.exec(header[1]) : null;
  return match ? [header[0], `AWS ${match[1] ?? match[2]}`] : header;
}
