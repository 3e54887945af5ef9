import { inflateRawSync } from 'node:zlib';

// Version 0.2 deflated the answers that it kept for an Idempotency-Key. They are encrypted and
// expire within a day, so they are read as they are and not converted.

/** The first byte of a deflated text. It never occurs in UTF-8. */
const DEFLATED = 0xff;

const dictionary = Buffer.from(
  [
    '{"hit":false,"match":null,"source":null,"pattern":null,"cause":null,"hold":null,"replay":null}',
    '"action":"proceed","retry_after_ms":null,"reason":"The request worked, so go ahead."',
    ' but most calls there succeed, and another agent is trying it now, as the server asked,',
    '"kind":"invalid_request" got rejected as invalid, so correct what the error names',
    '"kind":"rate_limited" ran into a rate limit (status 429), Several requests to this endpoint',
    '"kind":"server_error","advice":{"action":"wait" met a server error (status 503), so wait ',
    ' seconds and ask again."},"learned":[{"change":"unchanged","keys":[],"worked":0,"tried":',
    '{"results":[{"hash":"","norm_version":"exact_v1","norm_version":"norm_v1","kind":"not_found",',
    '"advice":{"action":"stop","retry_after_ms":,"reason":"This request found nothing (status 404),',
    ' so check the address and any names in it instead of repeating it."},"group":{"id":"","title":"',
    '","report_count":1,"run_count":1,"note":null,"fixes":[],"learned":[]},"expires_at":"20',
    'Z","warnings":[]}]}',
  ].join(''),
);

/** Reads plain UTF-8 too. */
export const inflated = (bytes: Buffer): string =>
  (bytes[0] === DEFLATED ? inflateRawSync(bytes.subarray(1), { dictionary }) : bytes).toString();
