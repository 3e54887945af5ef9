import { randomUUID } from 'node:crypto';
import { serveOverStdio } from '../mcp/serve.js';
import { connect } from './connect.js';
import type { CallerOptions, ServiceOptions } from './options.js';

export function serveMcp(options: CallerOptions & ServiceOptions): void {
  // A host starts this server for one conversation, which is then the run.
  const run = options.run || randomUUID();
  serveOverStdio((onError) => connect(options, { run, onError }));
}
