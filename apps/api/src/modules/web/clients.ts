import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROUTES, type Clients, type RouteSpec } from '@failmemory/contract';
import type { FastifyInstance } from 'fastify';
import { ProblemError } from '../../common/problem.js';
import { CLIENT_FILES, clientsDir } from '../../infra/assets.js';

const DOWNLOAD: RouteSpec = {
  method: 'GET',
  path: '/clients/:file',
  access: 'public',
  summary: 'A client',
};

/** Hands out the clients that were built with this server. */
export function serveClients(instance: FastifyInstance, publicOrigin: string | undefined): void {
  instance.get(ROUTES.clients.path, { config: { spec: ROUTES.clients } }, (request): Clients => {
    const folder = `${publicOrigin ?? `${request.protocol}://${request.host}`}/clients/`;
    const { npm, command, python } = CLIENT_FILES;
    return { npm: folder + npm, command: folder + command, python: folder + python };
  });

  instance.get<{ Params: { file: string } }>(
    DOWNLOAD.path,
    { config: { spec: DOWNLOAD } },
    (request, reply) => {
      const { file } = request.params;
      if (!Object.values(CLIENT_FILES).includes(file)) {
        throw new ProblemError(
          'not_found',
          'This server has no such client. `GET /clients` lists its own.',
        );
      }
      if (!existsSync(join(clientsDir, file))) {
        throw new ProblemError(
          'not_found',
          'The clients have not been built: run `npx pnpm build`.',
        );
      }
      return reply.header('cache-control', 'no-cache').sendFile(file, clientsDir);
    },
  );
}
