import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { CLI, envOf } from '../proxy/support.js';

/** Runs programs as a host runs a hook, with a home folder of their own. */
export function useHooks(setting) {
  const home = mkdtempSync(join(tmpdir(), 'failmemory-hook-'));
  afterAll(() => rmSync(home, { recursive: true }));

  function run([program, ...args], input, env = {}) {
    const options = { env: envOf(setting, { HOME: home, ...env }), cwd: home };
    return new Promise((resolve) => {
      const child = execFile(program, args, options, (_, stdout, stderr) =>
        resolve({ code: child.exitCode, answer: JSON.parse(stdout || 'null'), stderr }),
      );
      // A command that is missing reads nothing.
      child.stdin.on('error', () => {});
      child.stdin.end(typeof input === 'string' ? input : JSON.stringify(input));
    });
  }

  const hook = (args, input, env) => run([process.execPath, CLI, 'hook', args].flat(), input, env);
  return { home, run, hook };
}
