import { curlOptions } from './curl-options.js';
import { curlRequest, withScheme, type CurlRequest } from './curl-request.js';
import { fromWindowsShell, PasteError, shellWords } from './shell-words.js';

interface PastedRequest {
  /** JSON stays text, so that big integers keep their digits. */
  request: CurlRequest | string;
  /** Where the request may differ from what was meant. */
  notes: string[];
}

const FENCED = /^```\w*\r?\n(.*)\n```$/s;
const QUOTED = /^(["'`])([^"'`]*)\1$/;
const LEADING_COMMENTS_AND_PROMPT = /^(?:#[^\n]*\n\s*)*(?:[$>%] +)?/;
const CURL = /^(?:\S*[\\/])?curl(?:\.exe)?(?:\s|$)/i;
const METHOD_AND_URL = /^(?:([a-z-]+) +)?(.+?)(?: HTTP\/[\d.]+)?$/i;
const BARE_HOST = /^(?:localhost|[^\s/:?#.]+\.[^\s/:?#]+)(?::\d+)?(?:[/?#]|$)/;

/** Reads a URL, `METHOD URL`, a curl command, or the JSON body of a lookup. */
export function readPastedRequest(pasted: string): PastedRequest {
  const unwrapped = pasted.trim().replace(FENCED, '$1').replace(QUOTED, '$2');
  const text = unwrapped.trim().replace(LEADING_COMMENTS_AND_PROMPT, '');
  if (text.startsWith('{')) return { request: text, notes: [] };

  if (CURL.test(text) && !/^https?:/i.test(text)) {
    const shell = shellWords(fromWindowsShell(text));
    const { request, notes } = curlRequest(curlOptions(shell.words.slice(1)));
    return { request, notes: [...shell.notes, ...notes] };
  }

  const [, method = 'GET', address = ''] = METHOD_AND_URL.exec(text) ?? [];
  const url = withScheme(address, 'https');
  if (url !== address && !BARE_HOST.test(address)) {
    throw new PasteError('Paste a URL, a method and a URL, a curl command, or a request as JSON.');
  }
  return {
    request: { method, url, headers: [] },
    notes: url === address ? [] : ['The URL has no scheme, so https is assumed.'],
  };
}
