import type { Briefing } from '@failmemory/client';
import { asObject, asText, type JsonObject } from '../tool-memory/json.js';
import { mcpTarget } from '../tool-memory/tool-memory.js';

/** Reads the answers to `tools/list`, and puts each tool's lessons in its description. */
export class ToolList {
  readonly #readOnly = new Map<unknown, boolean>();

  /** One briefing serves the whole connection, as a changed description voids a prompt cache. */
  constructor(
    private readonly server: string,
    private readonly briefing: Promise<Briefing>,
  ) {}

  /** What the tool's `readOnlyHint` says, if it has one. */
  isReadOnly(tool: string): boolean | undefined {
    return this.#readOnly.get(tool);
  }

  /** Resolves with the answer as the host should get it, or `undefined` if nothing changes. */
  async withLessons(response: JsonObject): Promise<JsonObject | undefined> {
    const result = asObject(response.result);
    const listed: unknown[] = Array.isArray(result?.tools) ? result.tools : [];
    for (const tool of listed.map(asObject)) {
      const hint = asObject(tool?.annotations)?.readOnlyHint;
      if (typeof hint === 'boolean') this.#readOnly.set(tool?.name, hint);
    }
    const briefing = await this.briefing;
    const tools = listed.map((item) => {
      const tool = asObject(item);
      const lessons = tool && briefing.tools[mcpTarget(this.server, String(tool.name))];
      if (!lessons) return item;
      return {
        ...tool,
        description: `${asText(tool.description) ?? ''}\n\n${lessons}`.trimStart(),
      };
    });
    const changed = tools.some((tool, index) => tool !== listed[index]);
    return changed ? { ...response, result: { ...result, tools } } : undefined;
  }
}
