import { fleet, type Scenario } from './scenario.js';

const BRANCHES = '/repos/acme/site/branches';

/** The 404 of the first check must not hold back the second. */
export function checkCreateCheck(): Scenario {
  const existing = new Set<string>();
  return {
    origin: 'https://api.git.test',
    story: 'check, create, check again: never held back',
    agents: fleet('release', 2),
    pauseMs: 3000,
    answer({ method, path, body }) {
      if (method === 'POST') {
        existing.add(`${BRANCHES}/${String(body.name)}`);
        return { status: 201, body };
      }
      if (!existing.has(path)) return { status: 404, body: { message: 'Branch not found' } };
      if (method === 'DELETE') existing.delete(path);
      return { status: 200, body: {} };
    },
    async task(agent) {
      const branch = `${BRANCHES}/${agent.name}`;
      if (!(await agent.call('GET', branch)).ok) {
        await agent.call('POST', BRANCHES, { body: { name: agent.name, from: 'main' } });
      }
      if ((await agent.call('GET', branch)).ok) await agent.call('DELETE', branch);
    },
  };
}
