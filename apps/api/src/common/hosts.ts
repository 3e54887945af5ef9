import { checkHost } from '@failmemory/normalizer';

/** The stored hosts that a person may mean by an origin or a bare name. */
export function originsOf(host: string): string[] {
  const urls = /^https?:\/\//i.test(host) ? [host] : [`https://${host}`, `http://${host}`];
  return [host, ...urls.filter((url) => URL.canParse(url)).map((url) => new URL(url).origin)];
}

/** The one stored host that a person means. A bare name is taken as HTTPS; a path or a tool's name is dropped. */
export function storedHostOf(text: string): string | undefined {
  const url = /^[\w.-]+(:\d+)?(\/.*)?$/.test(text) ? `https://${text}` : text;
  if (/^https?:/i.test(url)) return URL.canParse(url) ? new URL(url).origin : undefined;
  // As in a report, the host of a statement or a command loses its private values.
  return /^[\w+.-]+:[^@?#]*$/.test(text) ? checkHost(text.replace(/\/.*/s, '')) : undefined;
}
