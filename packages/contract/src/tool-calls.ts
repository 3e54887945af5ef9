// Free of zod, so that the dashboard and the client can use it.

export const CHANGES = [
  'added',
  'removed',
  'renamed',
  'retyped',
  'changed',
  'unchanged',
  'after',
  'instead',
] as const;
export type ChangeName = (typeof CHANGES)[number];

/** The first three are open: they need attention. */
export const GROUP_STATUSES = ['new', 'regressed', 'ongoing', 'resolved', 'muted'] as const;
export type GroupStatus = (typeof GROUP_STATUSES)[number];
export const OPEN_STATUSES = GROUP_STATUSES.slice(0, 3);

/** Each sorts from the greatest down. */
export const GROUP_SORTS = ['last_seen', 'first_seen', 'reports', 'runs'] as const;
export type GroupSort = (typeof GROUP_SORTS)[number];

/** Protocols that programs speak, and poll over, with no model in the loop. */
const WIRE_PROTOCOL =
  /^(?:https?|grpcs?|sql|postgres(?:ql)?|mysql|sqlite|redis|mongo(?:db)?|amqp|kafka|mqtt|nats|smtp|imap|wss?|websocket|graphql|soap|thrift|dns|tcp|udp|ssh|s?ftp|s3):/i;

/** Whether calls to a host, such as `mcp:github`, are tool calls, whose stops count attempts. */
export const isToolHost = (host: string): boolean => !WIRE_PROTOCOL.test(host);

/** A learned change as the subject of a sentence, such as "Renaming `a` to `b`". */
export function describeFix(fix: { change: ChangeName; keys: readonly string[] }): string {
  const quoted = fix.keys.map((key) => `\`${key}\``);
  const keys = quoted.join(', ').replace(/, (?=[^,]*$)/, ' and ');
  return {
    added: `Adding ${keys}`,
    removed: `Removing ${keys}`,
    renamed: `Renaming ${quoted.join(' to ')}`,
    retyped: `Changing the type of ${keys}`,
    changed: `Changing the value of ${keys}`,
    unchanged: 'Repeating it unchanged',
    after: `Calling ${keys} first`,
    instead: `Using ${keys} instead`,
  }[fix.change];
}
