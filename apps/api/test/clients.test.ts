import { expect, test } from 'vitest';
import { expectProblem, visitor } from './support/http.js';
import { useService } from './support/tenant.js';

const direct = useService();
const behindProxy = useService({ FAILMEMORY_PUBLIC_URL: 'https://memory.example.com' });

test('anyone is told the clients, at the address that they asked or the public one', async () => {
  for (const [service, origin] of [
    [direct, direct.url],
    [behindProxy, 'https://memory.example.com'],
  ]) {
    const { json } = await visitor(service.url).get('/clients');
    expect(Object.keys(json)).toEqual(['npm', 'command', 'python']);
    for (const address of Object.values(json)) expect(new URL(address).origin).toBe(origin);
  }
});

test.each(['failmemory-client-0.0.1.tgz', '..%2F..%2Fpackage.json'])(
  '%s is no client',
  async (file) => {
    expectProblem(await visitor(direct.url).get(`/clients/${file}`), 'not_found');
  },
);
