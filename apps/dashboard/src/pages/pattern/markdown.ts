import type { PatternDetail } from '@failmemory/contract';
import { indentJson } from '../../text/messages.js';
import { countOf } from '../../text/numbers.js';
import { failureCodes } from '../../text/words.js';

// What agents and operators wrote goes in code spans and blocks only, so that none of it can
// become a link, an image or a mention where it is pasted.

function fenceFor(text: string, shortest: number) {
  const longestRun = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  return '`'.repeat(Math.max(shortest, longestRun + 1));
}

function inline(text: string) {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? ' ' : '';
  return [fence, text.replace(/[\r\n]+/g, ' '), fence].join(padding);
}

function block(text: string) {
  const fence = fenceFor(text, 3);
  return [fence, text, fence].join('\n');
}

function section(title: string, texts: (string | null)[]) {
  const blocks = texts.filter((text) => text !== null).map(block);
  return blocks.length > 0 ? [`### ${title}`, ...blocks] : [];
}

export function patternAsMarkdown(pattern: PatternDetail, address: string): string {
  const { error_message: message, payload_shape: shape, lookup } = pattern;
  const counts = [
    countOf(pattern.report_count, 'report'),
    countOf(pattern.hit_count, 'hit'),
    countOf(pattern.agent_count, 'agent'),
  ];
  const facts = {
    Failure: inline(`${pattern.kind} ${failureCodes(pattern)}`),
    State: pattern.state,
    Advice: `${lookup.advice.action}. ${lookup.advice.reason}`,
    Counts: counts.join(', '),
    'First seen': pattern.first_seen_at,
    'Last seen': pattern.last_seen_at,
    Hash: `${inline(pattern.hash)} (${pattern.norm_version})`,
    Dashboard: `<${address}>`,
  };
  const parts = [
    `## ${inline(`${pattern.method} ${pattern.url}`)}`,
    Object.entries(facts)
      .map(([name, value]) => `- **${name}:** ${value}`)
      .join('\n'),
    ...section('Message', [message && indentJson(message)]),
    ...section('Payload shape', [shape]),
    ...section('Note', [pattern.note]),
    ...section('Fixes', pattern.fixes),
  ];
  return `${parts.join('\n\n')}\n`;
}
