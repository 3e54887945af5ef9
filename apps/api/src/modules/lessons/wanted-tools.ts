import { normalize } from '@failmemory/normalizer';

/** A tool's name as reports store it, with any private part masked. */
export const storedToolName = (target: string): string =>
  normalize({ protocol: 'mcp', action: 'call', target }).url.slice('mcp:'.length);

/** The tools that a briefing is asked for. Each map goes from the stored form to the given one. */
export class WantedTools {
  readonly names = new Map<string, string>();
  /** For `server/*`: the start of its tools' names. */
  readonly servers = new Map<string, string>();

  constructor(targets: readonly string[]) {
    for (const target of targets.filter(Boolean)) {
      if (target.endsWith('/*')) {
        const server = target.slice(0, -1);
        // Only a whole name can be masked, so a one-letter tool is added and then cut off again.
        this.servers.set(storedToolName(`${server}a`).slice(0, -1), server);
      } else this.names.set(storedToolName(target), target);
    }
  }

  asGiven(tool: string): string | undefined {
    const server = [...this.servers].find(([stored]) => tool.startsWith(stored));
    return this.names.get(tool) ?? (server && server[1] + tool.slice(server[0].length));
  }
}
