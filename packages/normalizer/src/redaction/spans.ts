import { peel, type Layer } from '../versions/norm-v2/text/layers.js';
import { placeholder, type PlaceholderKind, type TextRule } from '../versions/norm-v2/text/rule.js';
import { has, HAS, isInert, traitsOf } from '../versions/norm-v2/text/traits.js';
import { fieldPlaceholder, PLACEHOLDERS, withoutPlaceholders } from './placeholders.js';
import { allMatches } from './matches.js';
import type { RuleSet } from './rule-set.js';
import { withPlainSpacing, type SpacedText } from './spacing.js';

/** Enough for two layers of percent-encoding inside a JSON string. */
const MAX_LAYERS = 3;
const SECRETS = new Set([placeholder('secret'), placeholder('jwt')]);

/** A part of a text to replace. */
export interface Span {
  start: number;
  end: number;
  kind: PlaceholderKind;
  placeholder: string;
  rule: string;
}

export type FoundEcho = (start: number, end: number, field: string | undefined) => void;

export interface Finders {
  rules: RuleSet;
  /** Rules for a kind of text, such as a URL's path. They run even on the plainest text. */
  structure?: TextRule | undefined;
  /** Finds the request's credentials and its values under private names. */
  own?: TextRule | undefined;
  /** Finds any other value of the request. */
  echoes?: { find(text: string, found: FoundEcho): void } | undefined;
}

/** What must be replaced in a text, as given and under each layer of escapes, in order. */
export function findSpans(text: string, { rules, structure, own, echoes }: Finders): Span[] {
  const spans: Span[] = [];
  let layer: Layer | undefined;
  const add = (from: number, to: number, kind: PlaceholderKind, rule: string, shown: string) => {
    const start = layer ? layer.origins[from]! : from;
    const end = layer ? layer.origins[to]! : to;
    if (end > start) spans.push({ start, end, kind, placeholder: shown, rule });
  };
  const run = (rule: TextRule, current: string) =>
    rule.find(current, (from, to, kind = rule.kind) =>
      add(from, to, kind, rule.name, placeholder(kind)),
    );

  const runLabelRules = ({ text: spaced, origins }: SpacedText) => {
    for (const rule of rules.select(spaced, traitsOf(spaced))) {
      if (!rule.byLabel) continue;
      rule.find(spaced, (from, to, kind = rule.kind) =>
        add(origins[from]!, origins[to]!, kind, rule.name, placeholder(kind)),
      );
    }
  };

  for (let depth = 0; ; depth++) {
    const current = layer?.text ?? text;
    const traits = traitsOf(current);
    const isPlain = isInert(traits) && !current.includes('/home/') && !current.includes('/Users/');
    if (!isPlain) for (const rule of rules.select(current, traits)) run(rule, current);
    const spaced = withPlainSpacing(current);
    if (spaced) runLabelRules(spaced);
    if (own?.when(traits)) run(own, current);
    echoes?.find(current, (from, to, field) =>
      add(from, to, 'value', 'request_value', fieldPlaceholder(field)),
    );
    if (depth === MAX_LAYERS || !has(traits, HAS.escape)) break;
    layer = peel(current, layer?.origins);
    if (!layer) break;
  }
  layer = undefined;
  if (structure) run(structure, text);
  if (spans.length === 0) return spans;
  return merge(text.includes('<') ? aroundPlaceholders(text, spans) : spans);
}

export function replaceSpans(text: string, spans: readonly Span[]): string {
  const pieces: string[] = [];
  let from = 0;
  for (const { start, end, placeholder } of spans) {
    pieces.push(text.slice(from, start), placeholder);
    from = end;
  }
  return pieces.join('') + text.slice(from);
}

/** Text is redacted twice, by the client and by the server. The first pass's placeholders stay whole. */
function aroundPlaceholders(text: string, spans: Span[]): Span[] {
  const enclosing = new Map<number, { start: number; end: number }>();
  for (const { index: start, 0: match } of allMatches(text, PLACEHOLDERS)) {
    const range = { start, end: start + match.length };
    for (let at = start + 1; at < range.end; at++) enclosing.set(at, range);
  }
  if (enclosing.size === 0) return spans;
  return spans.filter((span) => {
    span.start = enclosing.get(span.start)?.start ?? span.start;
    span.end = enclosing.get(span.end)?.end ?? span.end;
    const covered = text.slice(span.start, span.end);
    const rest = withoutPlaceholders(covered);
    return rest === covered || /[^\s"'*,.…]/.test(rest);
  });
}

/** The longest of overlapping spans names them. In a tie, a field's name beats any kind but a secret. */
function merge(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = merged.at(-1);
    if (!last || span.start >= last.end) merged.push(span);
    else if (span.end > last.end) last.end = span.end;
    else if (span.placeholder.includes(':') && span.start === last.start && span.end === last.end) {
      if (!SECRETS.has(last.placeholder)) merged[merged.length - 1] = span;
    }
  }
  return merged;
}
