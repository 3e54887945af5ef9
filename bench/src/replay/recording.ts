import { z } from 'zod';

const name = z.string('must be text').trim().min(1, 'must not be empty');
const nameOrNumber = z
  .union([z.string(), z.number()], 'must be text or a number')
  .transform((value) => String(value).trim());

const recordedCallSchema = z.object(
  {
    run: nameOrNumber.pipe(name),
    /** Calls of one run with the same turn were made together. */
    turn: nameOrNumber.nullish(),
    server: name,
    tool: name,
    args: z.unknown().optional(),
    ok: z.union(
      [z.boolean(), z.stringbool({ truthy: ['true'], falsy: ['false'] })],
      'must be true or false',
    ),
    msg: z.string('must be text').nullish(),
  },
  'must be a JSON object',
);
export type RecordedCall = z.infer<typeof recordedCallSchema> & { where?: string };

/** Text in UTF-8 or, as PowerShell writes it, in UTF-16. A byte-order mark is dropped. */
export function decodeRecording(bytes: Uint8Array): string {
  const mark = Buffer.from(bytes.subarray(0, 2)).toString('hex');
  return new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[mark] ?? 'utf-8').decode(bytes);
}

/**
 * Reads one call a line, or one JSON array of calls.
 * @throws {Error} that names the line and its fault, and never repeats what it holds.
 */
export function parseRecording(text: string, file: string): RecordedCall[] {
  const calls = text.trimStart().startsWith('[')
    ? callsOfArray(text, file)
    : callsOfLines(text, file);
  if (calls.length === 0) throw new Error(`${file} holds no calls.`);
  return calls;
}

function callsOfLines(text: string, file: string): RecordedCall[] {
  return text.split(/\r\n?|\n/).flatMap((untrimmed, index) => {
    // `trim` also takes the byte-order mark that each of several joined files may start with.
    const line = untrimmed.trim();
    if (!line) return [];
    const where = `${file}, line ${index + 1}`;
    const value = jsonOf(line);
    if (value === undefined) throw new Error(`${where}: this is not JSON. ${adviceFor(line)}`);
    return callOf(value, where);
  });
}

function callsOfArray(text: string, file: string): RecordedCall[] {
  const items = jsonOf(text.trim());
  if (!Array.isArray(items)) {
    throw new Error(`${file} starts with "[", but is not one JSON array. Write one object a line.`);
  }
  return items.map((item, index) => callOf(item, `${file}, item ${index + 1}`));
}

function callOf(value: unknown, where: string): RecordedCall {
  const { data, error } = recordedCallSchema.safeParse(value);
  if (data) return { ...data, where };
  const faults = error.issues.map(({ path: [key], message }) => {
    if (typeof key !== 'string') return message;
    return `"${key}" ${key in (value as object) ? message : 'is missing'}`;
  });
  throw new Error(`${where}: ${faults.join(', and ')}.`);
}

/** The parser's own message is dropped, as it quotes the text. */
function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Each is tested on a line whose strings have been emptied. */
const SLIPS: [sign: RegExp, advice: string][] = [
  [/^```/, 'Remove the code fence.'],
  [/^#|\/[/*]/, 'Remove the comment.'],
  [/^\{\s*'/, 'Put text in double quotes.'],
  [/\b(NaN|Infinity)\b/, 'Write null for a number that is not finite.'],
  [/,\s*[}\]]|\},$/, 'Remove the comma after the last item.'],
];

function adviceFor(line: string): string {
  const bare = line.replace(/\\./g, '').replace(/"[^"]*"/g, '""');
  return SLIPS.find(([sign]) => sign.test(bare))?.[1] ?? 'Each line must be one whole object.';
}

/** Optional keys that a whole recording lacks. It probably has them under other names. */
export function warningsFor(calls: readonly RecordedCall[], file: string): string[] {
  const failures = calls.filter(({ ok }) => !ok);
  const warnings: string[] = [];
  if (calls.every(({ args }) => args == null)) {
    warnings.push(`${file}: no call has "args", so all calls of a tool count as the same one.`);
  }
  if (failures.length > 0 && failures.every(({ msg }) => !msg)) {
    warnings.push(
      `${file}: no failure has a "msg", so all errors of a tool count as the same one.`,
    );
  }
  return warnings;
}

export function turnsOf(calls: readonly RecordedCall[]): RecordedCall[][] {
  const turns: RecordedCall[][] = [];
  for (const call of calls) {
    const last = turns.at(-1);
    const together =
      Boolean(call.turn) && last?.[0]?.run === call.run && last[0].turn === call.turn;
    if (together) last.push(call);
    else turns.push([call]);
  }
  return turns;
}
