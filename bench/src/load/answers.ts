import type { Load } from './wrk.js';

const SAMPLE = 50;

/** wrk reads no answers, so a sample shows that the lookups hit or miss as the figures will say. */
export async function expectAnswers(load: Load, hit: boolean): Promise<void> {
  for (const body of load.bodies.slice(0, SAMPLE)) {
    const response = await fetch(load.url + load.path, {
      method: 'POST',
      headers: { authorization: `Bearer ${load.key}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    const answer = (await response.json()) as { hit?: boolean; match?: string };
    // The plain route names no match. A wider one would be read from fewer rows than are seeded.
    if (answer.hit !== hit || (answer.match ?? 'request') !== 'request') {
      throw new Error(`A lookup that should ${hit ? 'hit its own pattern' : 'miss'} did not.`);
    }
  }
}
