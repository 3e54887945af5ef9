// Arrays in Postgres's binary format. They need no quoting on our side and no parsing on its side,
// where JSON or an array's text would be a fifth of what a gathered statement costs.

const HEADER_BYTES = 20;
const LENGTH_BYTES = 4;
const NULL_LENGTH = -1;
const OIDS = { text: 25, float8: 701, uuid: 2950 };

/** A one-dimensional array with room for its items, each of which has its length in front. */
function allocate(type: keyof typeof OIDS, count: number, itemBytes: number): Buffer {
  const buffer = Buffer.allocUnsafe(HEADER_BYTES + count * LENGTH_BYTES + itemBytes);
  buffer.writeInt32BE(1, 0);
  // Whether any item is null. Postgres finds that out for itself.
  buffer.writeInt32BE(0, 4);
  buffer.writeInt32BE(OIDS[type], 8);
  buffer.writeInt32BE(count, 12);
  buffer.writeInt32BE(1, 16);
  return buffer;
}

/** A `uuid[]`, from ids with or without dashes. */
export function uuidArray(ids: readonly (string | null)[]): Buffer {
  const buffer = allocate('uuid', ids.length, ids.length * 16);
  let at = HEADER_BYTES;
  for (const id of ids) {
    at = buffer.writeInt32BE(id === null ? NULL_LENGTH : 16, at);
    if (id === null) continue;
    const end = at + 16;
    for (let index = 0; at < end; index += 2) {
      if (id.charCodeAt(index) === DASH) index++;
      buffer[at++] = (hexDigit(id.charCodeAt(index)) << 4) | hexDigit(id.charCodeAt(index + 1));
    }
  }
  return buffer.subarray(0, at);
}

const DASH = 0x2d;

function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  if (code >= 0x61 && code <= 0x66) return code - 0x57;
  throw new RangeError('An id is not 32 lowercase hex digits.');
}

export function floatArray(numbers: readonly (number | null)[]): Buffer {
  const buffer = allocate('float8', numbers.length, numbers.length * 8);
  let at = HEADER_BYTES;
  for (const number of numbers) {
    at = buffer.writeInt32BE(number === null ? NULL_LENGTH : 8, at);
    if (number !== null) at = buffer.writeDoubleBE(number, at);
  }
  return buffer.subarray(0, at);
}

export function textArray(texts: readonly (string | null)[]): Buffer {
  // UTF-8 takes at most three bytes for a UTF-16 code unit.
  const mostBytes = texts.reduce((sum, text) => sum + 3 * (text?.length ?? 0), 0);
  const buffer = allocate('text', texts.length, mostBytes);
  let at = HEADER_BYTES;
  for (const text of texts) {
    const bytes = text === null ? 0 : buffer.write(text, at + LENGTH_BYTES);
    at = buffer.writeInt32BE(text === null ? NULL_LENGTH : bytes, at) + bytes;
  }
  return buffer.subarray(0, at);
}
