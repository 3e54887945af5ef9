import { PasteError } from './shell-words.js';

/** An option by its long name, or `url` for a word that is no option. */
export type CurlOption = readonly [name: string, value: string];

// prettier-ignore
const LONG_NAMES: Record<string, string> = {
  A: 'user-agent', b: 'cookie', C: 'continue-at', c: 'cookie-jar', D: 'dump-header', d: 'data',
  E: 'cert', e: 'referer', F: 'form', G: 'get', H: 'header', I: 'head', K: 'config',
  m: 'max-time', o: 'output', P: 'ftp-port', Q: 'quote', r: 'range', T: 'upload-file',
  t: 'telnet-option', U: 'proxy-user', u: 'user', w: 'write-out', X: 'request', x: 'proxy',
  Y: 'speed-limit', y: 'speed-time', z: 'time-cond',
};

/** Every option that takes a value must be known, or its value would be taken for the URL. */
const TAKES_VALUE = new Set([
  ...Object.values(LONG_NAMES).filter((name) => name !== 'get' && name !== 'head'),
  ...`abstract-unix-socket alt-svc aws-sigv4 cacert capath cert-type ciphers connect-timeout
    connect-to create-file-mode crlfile curves data-ascii data-binary data-raw data-urlencode
    delegation dns-interface dns-ipv4-addr dns-ipv6-addr dns-servers doh-url ech engine
    etag-compare etag-save expect100-timeout form-string happy-eyeballs-timeout-ms hsts interface
    ip-tos json keepalive-cnt keepalive-time key key-type libcurl limit-rate local-port
    login-options max-filesize max-redirs netrc-file noproxy oauth2-bearer output-dir parallel-max
    pass pinnedpubkey preproxy proto proto-default proto-redir proxy-cacert proxy-capath proxy-cert
    proxy-cert-type proxy-ciphers proxy-header proxy-key proxy-key-type proxy-pass rate
    request-target resolve retry retry-delay retry-max-time service-name socks4 socks4a socks5
    socks5-hostname stderr tls-max tls13-ciphers tlsauthtype tlspassword tlsuser trace trace-ascii
    trace-config unix-socket url url-query variable`.split(/\s+/),
]);

/** Reads curl's arguments: `-sSX POST`, `-XPOST`, `--request POST` and `--request=POST` alike. */
export function curlOptions(words: string[]): CurlOption[] {
  const options: CurlOption[] = [];
  const rest = words.values();

  function take(name: string, attached: string | undefined) {
    const value = TAKES_VALUE.has(name) ? (attached ?? rest.next().value) : '';
    if (value === undefined) throw new PasteError(`The option --${name} needs a value.`);
    options.push([name, value]);
  }

  for (const word of rest) {
    if (word === '--') {
      for (const url of rest) take('url', url);
    } else if (word.startsWith('--')) {
      const [name = '', ...attached] = word.slice(2).split('=');
      take(name, attached.length > 0 ? attached.join('=') : undefined);
    } else if (word.startsWith('-')) {
      for (let at = 1; at < word.length; at += 1) {
        const name = LONG_NAMES[word.charAt(at)] ?? '';
        take(name, word.slice(at + 1) || undefined);
        if (TAKES_VALUE.has(name)) break;
      }
    } else {
      take('url', word);
    }
  }
  return options;
}
