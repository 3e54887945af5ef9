import type { FailMemory } from '@failmemory/client';

/** A request as an upstream receives it. */
export interface DemoCall {
  method: string;
  path: string;
  key: string | undefined;
  body: Record<string, unknown>;
  /** Time since the demo began, which outages and rate limits follow. */
  elapsedMs: number;
}

export interface Answer {
  status: number;
  /** A string is the title of a web page. Anything else is sent as JSON. */
  body: unknown;
  headers?: Record<string, string>;
  /** For a failure sent as 200. */
  failed?: boolean;
}

export interface DemoAgent {
  name: string;
  memory: FailMemory;
  /** Calls the scenario's upstream through `memory.fetch`. */
  call(method: string, path: string, options?: CallOptions): Promise<Reply>;
  /** Calls it with no memory, for a task that uses `guard`. */
  callDirectly(method: string, path: string, options?: CallOptions): Promise<Reply>;
}

interface CallOptions {
  key?: string;
  body?: unknown;
}

interface Reply {
  ok: boolean;
  text: string;
}

/** One misbehaving upstream, and the agents that depend on it. */
export interface Scenario {
  /** A reserved `.test` name, which never resolves: calls to it are routed to a loopback port. */
  origin: string;
  story: string;
  agents: readonly string[];
  /** The mean pause between one agent's tasks. */
  pauseMs: number;
  answer(call: DemoCall): Answer;
  task(agent: DemoAgent): Promise<void>;
}

export function pickRandom<Item>(items: readonly [Item, ...Item[]]): Item {
  return items[Math.floor(Math.random() * items.length)] ?? items[0];
}

export function fleet(role: string, size: number): string[] {
  return Array.from({ length: size }, (_, index) => `${role}-${index + 1}`);
}
