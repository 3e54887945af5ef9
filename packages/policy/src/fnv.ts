const OFFSET_BASIS = 0x811c9dc5;

/** The 32-bit FNV-1a hash: quick, and not secret. Pass an earlier result to continue it. */
export function fnv(text: string, hash = OFFSET_BASIS): number {
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}
