import { fleet, pickRandom, type Scenario } from './scenario.js';

const PAGES = [
  '/',
  '/guide/install',
  '/guide/webhooks',
  '/reference/errors',
  '/changelog',
  '/pricing',
] as const;
const DEAD_LINKS = new Map([
  ['/guide/legacy-auth', { status: 404, body: 'Page not found' }],
  ['/downloads/sdk-1.4.2.zip', { status: 404, body: 'No such file' }],
  ['/reference/v1/charges', { status: 410, body: 'Version 1 was retired. See /reference/v2.' }],
]);

export function deadLinks(): Scenario {
  return {
    origin: 'https://docs.vendor.test',
    story: 'dead links among live pages',
    agents: fleet('crawler', 4),
    pauseMs: 500,
    answer: ({ path }) => DEAD_LINKS.get(path) ?? { status: 200, body: { title: 'Documentation' } },
    async task(agent) {
      await agent.call('GET', pickRandom([...PAGES, ...DEAD_LINKS.keys()]));
    },
  };
}
