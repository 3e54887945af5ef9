const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export const portOf = (url: URL): number =>
  Number(url.port || (url.protocol === 'https:' ? 443 : 80));

/** The proxy that `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY` name for a URL. Loopback has none. */
export function proxyFor(url: URL, env = process.env): URL | undefined {
  const read = (name: string) => env[name] || env[name.toUpperCase()] || '';
  const proxy = read(`${url.protocol.slice(0, -1)}_proxy`).trim();
  if (!proxy || LOOPBACK.test(url.hostname)) return undefined;
  const names = [`.${url.hostname}`, `.${url.hostname}:${portOf(url)}`];
  const isExempt = (entry: string) =>
    entry === '*' || names.some((name) => name.endsWith(entry.replace(/^\*?\.?/, '.')));
  if (
    read('no_proxy')
      .toLowerCase()
      .match(/[^\s,]+/g)
      ?.some(isExempt)
  )
    return undefined;
  const address = proxy.includes('://') ? proxy : `http://${proxy}`;
  return URL.canParse(address) ? new URL(address) : undefined;
}

/**
 * Whether a call may go through a proxy, by the class of its agent or by the environment. Where a
 * program ignores those variables, a firewall usually stops it, which says as little of the host.
 */
export function isProxied(url: URL, agent: unknown): boolean {
  return /proxy/i.test(agent?.constructor?.name ?? '') || proxyFor(url) !== undefined;
}
