import { z } from 'zod';

const nameOrNumber = z.union([z.string(), z.number()], 'must be text or a number');

const recordedCallSchema = z.object(
  {
    run: nameOrNumber.transform(String).pipe(z.string().trim().min(1, 'must not be empty')),
    /** Calls of one run with the same turn were made together. */
    turn: nameOrNumber.nullish(),
    server: z.string('must be text').min(1, 'must not be empty'),
    tool: z.string('must be text').min(1, 'must not be empty'),
    args: z.unknown().optional(),
    ok: z.boolean('must be true or false'),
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

/** @throws {Error} that names the line and its fault, and never repeats what it holds. */
export function parseRecording(text: string, name: string): RecordedCall[] {
  const calls = text.split('\n').flatMap((line, index) => {
    // `trim` also takes the byte-order mark that each of several joined files may start with.
    if (!line.trim()) return [];
    const where = `${name}, line ${index + 1}`;
    const { data, error } = recordedCallSchema.safeParse(jsonOf(line.trim(), where));
    if (data) return { ...data, where };
    const faults = error.issues.map(({ path, message }) =>
      path[0] ? `"${String(path[0])}" ${message}` : message,
    );
    throw new Error(`${where}: ${faults.join(', and ')}.`);
  });
  if (calls.length === 0) throw new Error(`${name} holds no calls.`);
  return calls;
}

function jsonOf(line: string, where: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    throw new Error(`${where}: this is not JSON. Each line must be one whole object.`);
  }
}

export function turnsOf(calls: readonly RecordedCall[]): RecordedCall[][] {
  const turns: RecordedCall[][] = [];
  for (const call of calls) {
    const last = turns.at(-1);
    const together = call.turn != null && last?.[0]?.run === call.run && last[0].turn === call.turn;
    if (together) last.push(call);
    else turns.push([call]);
  }
  return turns;
}
