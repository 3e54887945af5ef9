import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { AppModule, type ProcessRoles } from './app.module.js';
import { StartupError } from './common/startup-error.js';
import { createFastify } from './http/fastify.js';
import { ProblemFilter } from './http/problems.js';
import type { Config } from './infra/config.js';
import { InfraModule, type InfraOptions } from './infra/infra.module.js';
import { RequestHooks } from './modules/auth/request-hooks.js';
import { serveClients } from './modules/web/clients.js';
import { servePages } from './modules/web/pages.js';

export type App = NestFastifyApplication;

/** Keeps our error handler, which Nest would replace after its routes are added. */
class Adapter extends FastifyAdapter {
  override setErrorHandler() {
    return this.instance;
  }
}

// Many agents connect at once when a fleet starts.
const BACKLOG = 4096;

/** The application, with its background work begun. Closing it saves its counts. */
export async function createApp(
  config: Config,
  roles: ProcessRoles,
  options?: InfraOptions,
): Promise<App> {
  const infra = await InfraModule.of(config, options);
  const instance = createFastify(config);
  // We have no Express-style middleware, and the layer for it costs every request.
  const adapter = new Adapter(Object.assign(instance, { skipMiddie: true }));
  const app = await NestFactory.create<App>(AppModule.of(infra, roles), adapter, {
    logger: false,
    bodyParser: false,
    abortOnError: false,
  });
  const problems = app.get(ProblemFilter);
  // Before any route is added, as a route keeps the error handler and hooks that it finds.
  instance.setErrorHandler((error, request, reply) => problems.send(error, request, reply));
  app.useGlobalFilters(problems).get(RequestHooks).install(instance);
  await app.init();
  if (roles.api) {
    await servePages(instance);
    serveClients(instance, config.publicOrigin);
  }
  return app;
}

/** Listens, and gives the address to reach it at from this machine. */
export async function listen(app: App, host: string, port: number): Promise<string> {
  const instance = app.getHttpAdapter().getInstance();
  await instance.listen({ host, port, backlog: BACKLOG }).catch((error: NodeJS.ErrnoException) => {
    throw listenError(error, port);
  });
  return localUrl(host, (instance.server.address() as AddressInfo).port);
}

export function localUrl(host: string, port: number): string {
  const name = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

function listenError(error: NodeJS.ErrnoException, port: number): Error {
  if (error.syscall === undefined) return error;
  if (error.code === 'EADDRINUSE') {
    return new StartupError(`Port ${port} is in use. Stop what holds it, or set PORT to another.`);
  }
  return new StartupError(
    error.code === 'EACCES'
      ? `This user may not listen on port ${port}. Set PORT to another.`
      : `Cannot listen on HOST, which must be an address of this machine (${error.code}).`,
  );
}
