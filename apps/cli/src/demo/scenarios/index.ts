import { observedHost } from './observed-host.js';
import type { Scenario } from './scenario.js';
import { checkCreateCheck } from './check-create-check.js';
import { deadLinks } from './dead-links.js';
import { flaky } from './flaky.js';
import { lessons } from './lessons.js';
import { llm } from './llm.js';
import { mcpTool } from './mcp-tool.js';
import { outages, resolvedOutage } from './outages.js';
import { revokedKey } from './revoked-key.js';

export function createScenarios(): Scenario[] {
  return [
    lessons(),
    outages(),
    resolvedOutage(),
    llm(),
    revokedKey(),
    deadLinks(),
    mcpTool(),
    flaky(),
    checkCreateCheck(),
    observedHost(),
  ];
}
