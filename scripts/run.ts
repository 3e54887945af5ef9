import { exec } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { fromRoot, root } from './paths.js';

/** Runs a command as a package script would, and shows its output only if it fails. */
export function runQuietly(command: string, cwd = root): Promise<void> {
  const bins = [join(cwd, 'node_modules/.bin'), fromRoot('node_modules/.bin')];
  const env = { ...process.env, PATH: [...bins, process.env.PATH].join(delimiter) };
  return new Promise((resolve, reject) => {
    exec(command, { cwd, env, maxBuffer: Infinity }, (error, stdout, stderr) => {
      if (error) reject(new Error(`\`${command}\` failed in ${cwd}:\n${stdout}${stderr}`));
      else resolve();
    });
  });
}

/** Waits for every task, prints each failure, and makes the process's exit code say so. */
export async function reportFailures(tasks: Promise<unknown>[]): Promise<void> {
  for (const task of await Promise.allSettled(tasks)) {
    if (task.status === 'fulfilled') continue;
    console.error(task.reason instanceof Error ? task.reason.message : task.reason);
    process.exitCode = 1;
  }
}
