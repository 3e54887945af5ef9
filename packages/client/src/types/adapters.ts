import type { FailMemory } from './memory.js';

export interface AdapterOptions {
  /**
   * The client to use.
   *
   * @default one for the whole process, set by the `FAILMEMORY_*` variables
   */
  memory?: FailMemory | undefined;

  /**
   * The name of this set of tools: a call is known as `NAME/TOOL`. Agents with the same name share
   * their lessons, so name them apart if their tools differ but are called the same.
   *
   * @default 'tools'
   */
  name?: string | undefined;
}
