import { claudeCode } from './claude-code.js';
import { cursor } from './cursor.js';
import { gemini } from './gemini.js';
import type { Host } from './host.js';

export const HOSTS = { 'claude-code': claudeCode, gemini, cursor } satisfies Record<string, Host>;

export type HostName = keyof typeof HOSTS;

export function isHostName(name: string | undefined): name is HostName {
  return name !== undefined && Object.hasOwn(HOSTS, name);
}
