import { randomUUID } from 'node:crypto';
import { runOf } from '../groups/support.js';

export const ERESOLVE = 'Exit code 1\nnpm error ERESOLVE unable to resolve dependency tree';

export const sh = (command) => ['shell', { command }];

/** Ways to teach and to ask the workspace of `scene.api`. */
export function teaching(scene) {
  const lessons = async (query = '') => (await scene.api.read(`/v1/lessons${query}`)).data;
  /** Plays the same story in so many new runs. */
  async function inRuns(count, story, more = {}) {
    for (let n = 0; n < count; n++) await story(runOf(scene.api, randomUUID(), more), n);
  }
  async function briefing(request = {}) {
    await lessons();
    return scene.api.ok('POST', '/v1/briefing', request);
  }
  return {
    lessons,
    inRuns,
    briefing,
    lines: async (request?) => (await briefing(request)).lessons.map(({ line }) => line),
    change: (id, change) => scene.api.ok('PUT', `/v1/lessons/${id}`, change),
    /** Three runs that fail, and then make the calls that work. */
    teach: (failed, message, worked = [], more = {}) =>
      inRuns(
        3,
        async (run) => {
          await run.fail(...failed, message);
          for (const call of worked) await run.succeed(...call);
        },
        more,
      ),
  };
}
