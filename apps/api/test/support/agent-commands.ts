import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { CLI } from '../../../../bench/src/support/command.js';

export { CLI };

/** Runs a program to its end, with only the environment given. */
export function run(file, args, { env = {}, cwd = undefined, stdin = '' } = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: { PATH: process.env.PATH, ...env } };
    const child = execFile(file, args, options, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(stdin);
  });
}

export const runCommand = (args, options?) => run(process.execPath, [CLI, ...args], options);

/** Listens on loopback until the test ends, and gives the address. */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

export async function closedPortUrl() {
  const server = createServer();
  const url = await listen(server);
  await once(server.close(), 'close');
  return url;
}

/** Passes connections on to the service, and keeps what was sent to it. */
export async function startRecorder(serviceUrl) {
  let traffic = '';
  const proxy = createServer((inbound) => {
    const outbound = connect(Number(new URL(serviceUrl).port), '127.0.0.1');
    inbound.on('data', (chunk) => (traffic += chunk));
    inbound.on('error', () => outbound.destroy()).pipe(outbound);
    outbound.on('error', () => inbound.destroy()).pipe(inbound);
  });
  return { url: await listen(proxy), traffic: () => traffic };
}
