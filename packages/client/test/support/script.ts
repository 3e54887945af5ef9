import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const NODE_ON_SOURCES = [
  process.execPath,
  '--import=tsx',
  '--conditions=@failmemory/source',
];

/** Runs a script until it ends by itself. One that has to be killed has the exit code `null`. */
export function runScript([program, ...flags], script, args, env = {}) {
  const options = { env: { ...process.env, ...env }, timeout: 25_000 };
  return new Promise((resolve) => {
    const child = execFile(
      program,
      [...flags, fileURLToPath(script), ...args],
      options,
      (_, stdout, stderr) => resolve({ code: child.exitCode, stdout, stderr }),
    );
  });
}
