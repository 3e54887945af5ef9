import type { Incident, WebhookEventType } from '@failmemory/contract';
import type { Message, Summary, WebhookEvent } from './message.js';

const MAX_TEXT_CHARS = 150;
const SUMMARY_LINES = 10;

const TITLES: Record<WebhookEventType, string> = {
  'incident.opened': 'Incident opened',
  'incident.resolved': 'Incident resolved',
  'group.created': 'New error group',
  'group.regressed': 'Resolved error is back',
};

/** The body for a Slack incoming webhook. */
export function slackBody(message: Message) {
  return { text: textOf(message), unfurl_links: false, unfurl_media: false };
}

function textOf(message: Message): string {
  switch (message.type) {
    case 'test':
      return '*Test from FailMemory.* This webhook works.';
    case 'summary':
      return summaryText(message.data);
    default:
      return [headline(message), ...detailsOf(message)].join('\n');
  }
}

/**
 * Reported text, as inline code on one line. Escaping stops mentions and links; the code span
 * stops formatting, emoji and the linking of bare addresses.
 */
function quoted(text: string | number): string {
  const characters = Array.from(String(text).replace(/[\s\p{Cc}\p{Cf}]+/gu, ' '));
  const cut = characters.slice(0, MAX_TEXT_CHARS).join('');
  const plain = characters.length > MAX_TEXT_CHARS ? `${cut}…` : cut;
  return `\`${escaped(plain.replaceAll('`', "'"))}\``;
}

const escaped = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

const allQuoted = (...texts: (string | number | null | undefined)[]) =>
  texts.flatMap((text) => (text ? quoted(text) : [])).join(' ');

function headline({ type, data }: WebhookEvent): string {
  const isUnproven = type === 'incident.resolved' && data.resolution !== 'recovered';
  const name = isUnproven ? 'Incident closed' : TITLES[type];
  const title = data.url ? `<${escaped(data.url)}|${name}>` : name;
  const kind = data.kind.replaceAll('_', ' ');
  const operation = 'operation' in data ? data.operation : null;
  return `*${title}:* ${kind} on ${allQuoted(data.host, data.endpoint, operation)}`;
}

function detailsOf({ type, data }: WebhookEvent): string[] {
  const codes = allQuoted(data.status_code, data.error_code);
  if ('title' in data) return [`${codes} ${allQuoted(data.title)}`.trim()].filter(Boolean);
  const facts = [
    codes,
    data.one_credential && 'one credential',
    `${type === 'incident.opened' ? 'so far' : 'lasted'} ${length(data.duration_seconds)}`,
    `${counted(data.calls_failed, 'call')} failed`,
    `${data.calls_spared} spared`,
    data.agent_count > 0 && counted(data.agent_count, 'agent'),
  ];
  return [facts.filter(Boolean).join(' · '), data.resolution && ENDINGS[data.resolution]].filter(
    (line) => typeof line === 'string',
  );
}

const ENDINGS: Partial<Record<NonNullable<Incident['resolution']>, string>> = {
  quiet: 'Nobody calls it any more, so no recovery was seen.',
  released: 'An operator released its holds. No recovery was seen.',
};

function summaryText({ counts, events }: Summary): string {
  const { 'incident.opened': opened, 'incident.resolved': resolved } = counts;
  const { 'group.created': created, 'group.regressed': regressed } = counts;
  const parts = [
    opened && `${counted(opened, 'incident')} opened`,
    resolved && `${counted(resolved, 'incident')} resolved`,
    created && counted(created, 'new error group'),
    regressed && `${counted(regressed, 'resolved error')} back`,
  ];
  const lines = events.slice(0, SUMMARY_LINES).map((event) => `• ${headline(event)}`);
  const more = Object.values(counts).reduce((sum, count) => sum + count, 0) - lines.length;
  const title = `*${parts.filter(Boolean).join(', ')}*`;
  return [title, ...lines, ...(more > 0 ? [`and ${more} more`] : [])].join('\n');
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

function length(seconds: number): string {
  if (seconds < 120) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
