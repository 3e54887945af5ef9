import type { Agent, ClientRequest, RequestOptions } from 'node:http';
import type { Duplex } from 'node:stream';

export interface ServiceAgent {
  agent: Agent;
  request(path: string, options: RequestOptions & { headers: object }): ClientRequest;
}

/**
 * Keeps connections to the service, through a proxy if one is given.
 *
 * Its source text also runs in the worker that delivers reports at exit. So it uses nothing from
 * outside itself, and has only methods: a compiler wraps a named function in a helper of its own.
 */
export function createAgent(serviceUrl: string, proxyUrl: string | undefined): ServiceAgent {
  const [service, proxy] = [new URL(serviceUrl), proxyUrl ? new URL(proxyUrl) : undefined];
  // `node:https` is loaded only if it is used, as a hook has few milliseconds to start in.
  const [toService, toProxy] = [service, proxy ?? service].map((url) =>
    process.getBuiltinModule(url.protocol === 'https:' ? 'node:https' : 'node:http'),
  ) as [typeof import('node:http'), typeof import('node:http')];
  const tunnels = service.protocol === 'https:';
  const agent = new (tunnels ? toService : toProxy).Agent({ keepAlive: true, timeout: 30_000 });
  const { unescape } = process.getBuiltinModule('node:querystring');
  const login = proxy?.username && Buffer.from(unescape(`${proxy.username}:${proxy.password}`));
  const forProxy = login ? { 'proxy-authorization': `Basic ${login.toString('base64')}` } : {};

  if (proxy && tunnels) {
    const path = `${service.hostname}:${service.port || 443}`;
    const tunnel = { method: 'CONNECT', path, headers: { host: path, ...forProxy }, timeout: 2000 };
    Object.assign(agent, {
      createConnection(options: object, done: (error: Error | null, socket?: Duplex) => void) {
        const request = toProxy.request(proxy.origin, { ...tunnel, agent: false });
        request.on('socket', (socket) => socket.unref()).on('error', done);
        request.on('timeout', () => request.destroy());
        request.end().on('connect', ({ statusCode }, socket) => {
          const tls = process.getBuiltinModule('node:tls');
          if (statusCode === 200) return done(null, tls.connect({ ...options, socket }));
          socket.destroy();
          done(Object.assign(new Error('No tunnel.'), { code: `proxy answered ${statusCode}` }));
        });
      },
    });
  }

  return {
    agent,
    request(path, options) {
      const url = new URL(path, service);
      if (!proxy || tunnels) return toService.request(url, { ...options, agent });
      const headers = { ...options.headers, ...forProxy, host: url.host };
      return toProxy.request(proxy.origin, { ...options, agent, headers, path: url.href });
    },
  };
}
