import { fleet, pickRandom, type Scenario } from './scenario.js';

const OLD_KEY = 'demo-crm-key-from-last-year';
const NEW_KEY = 'demo-crm-key-rotated';
const PATHS = [
  '/api/contacts?email=lead%40example.com',
  '/api/deals?stage=won',
  '/api/companies',
] as const;

/** What an operator writes on the pattern. */
export const REVOKED_KEY_NOTE = {
  kind: 'unauthorized',
  text: 'This key was rotated. Restart the agent so that it reads the new one from the vault.',
} as const;

export function revokedKey(): Scenario {
  return {
    origin: 'https://api.crm.test',
    story: 'a revoked key is stopped, and its successor is not',
    agents: [...fleet('crm-sync', 3), 'crm-sync-restarted'],
    pauseMs: 800,
    answer: ({ key }) =>
      key === NEW_KEY
        ? { status: 200, body: { results: [] } }
        : {
            status: 401,
            body: { error: 'invalid_api_key', message: `The key ${OLD_KEY} has been revoked.` },
          },
    async task(agent) {
      const key = agent.name.endsWith('restarted') ? NEW_KEY : OLD_KEY;
      await agent.call('GET', pickRandom(PATHS), { key });
    },
  };
}
