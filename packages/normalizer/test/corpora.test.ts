import { describe, expect, test } from 'vitest';
import { NormalizeError, readRequest, redact } from '../src/index.js';
import { canonicalOf, canonicalUrl, hasCorpora, parseLines, readCorpus } from './support.js';

if (!hasCorpora) console.warn('The public corpora are not here, so their tests are skipped.');

const readTests = (path) => JSON.parse(readCorpus(path)).filter((item) => typeof item !== 'string');

function outcomeOf(url) {
  try {
    return canonicalUrl(url);
  } catch (error) {
    if (error instanceof NormalizeError && error.field === 'url') return 'refused';
    throw error;
  }
}

/** Where Node 20's URL parser is older than the corpus. The README explains each. */
const BAD_PUNYCODE_URL = /^https?:\/\/(?:(?:a\.b\.c|10\.0\.0)\.xn--pokxncvks|xn--\/)$/i;
const BAD_PUNYCODE =
  'xn--a xn--a.xn--zca xn--ls8h= xn--1ug.example xn--a-yoc xn--zn7c.com xn--0.com'.split(' ');
const NEWLY_ALLOWED = [
  'look\u180eout.net',
  'look\u206bout.net',
  '\u04c0.com',
  '\u{2f868}.com',
  '\u2183.com',
];

describe.skipIf(!hasCorpora)('web-platform-tests URLs', () => {
  const absolute = () =>
    readTests('wpt/urltestdata.json').filter(
      // eslint-disable-next-line no-control-regex -- a URL may start with them
      ({ base, input }) => base === null || /^[\x00- ]*https?:[/\\]{2}/i.test(input),
    );

  test('input and href are one stable URL without userinfo', () => {
    const valid = absolute().filter(({ protocol }) => /^https?:$/.test(protocol));
    expect(valid).toHaveLength(183);
    for (const { input, href, origin, protocol, host } of valid) {
      const url = outcomeOf(input);
      if (url === 'refused' && BAD_PUNYCODE_URL.test(input)) continue;
      expect(url.startsWith(`${origin ?? `${protocol}//${host}`}/`), input).toBe(true);
      expect([outcomeOf(href), outcomeOf(url)], input).toEqual([url, url]);
    }
  });

  test('an invalid URL, or one of another scheme, is refused', () => {
    const others = absolute().filter(({ protocol }) => !/^https?:$/.test(protocol));
    expect(others.filter(({ failure }) => failure)).toHaveLength(255);
    for (const { input } of others) expect(outcomeOf(input), input).toBe('refused');
  });

  test('hosts become their punycode', () => {
    for (const { input, output } of readTests('wpt/toascii.json')) {
      const url = outcomeOf(`https://${input}/x`);
      if (url === 'refused' && [...BAD_PUNYCODE, ...NEWLY_ALLOWED].includes(input)) continue;
      if (input.startsWith('ẞ') && url.startsWith('https://ss.')) continue;
      expect(url, input).toBe(output === null ? 'refused' : `https://${output}/x`);
    }
  });
});

describe.skipIf(!hasCorpora)('RFC 8785', () => {
  test.each(['arrays', 'french', 'structures', 'unicode', 'values', 'weird'])('%s', (name) => {
    const [input, output] = ['input', 'output'].map((side) =>
      readCorpus(`jcs/${side}/${name}.json`),
    );
    for (const payload of [input, Buffer.from(input), JSON.parse(input)]) {
      const { norm_v1 } = canonicalOf({ method: 'POST', url: 'https://a.example', payload });
      expect(norm_v1).toBe(`post\nhttps://a.example/\n${output}`);
    }
  });
});

describe.skipIf(!hasCorpora)("libphonenumber's examples", () => {
  test('each of 7 digits or more leaves a query and is masked in a message', () => {
    const numbers = parseLines(readCorpus('phones/example-numbers.jsonl'))
      .map(({ e164 }) => e164)
      .filter((number) => number.length > 7);
    expect(numbers.length).toBeGreaterThan(1000);
    for (const number of numbers) {
      for (const typed of [number, encodeURIComponent(number)]) {
        expect(canonicalUrl(`https://a.example/?to=${typed}&n=1`)).toBe('https://a.example/?n=1');
        expect(redact(`cannot reach ${typed}.`)).toBe('cannot reach <phone>.');
      }
    }
  });
});

describe.skipIf(!hasCorpora)('recorded failures of LLM APIs', () => {
  test('lose only request ids and an echo of the prompt, so model names and error codes stay', () => {
    const failures = parseLines(readCorpus('llm-apis/errors.jsonl'));
    expect(failures).toHaveLength(39);
    const withoutIds = (text) => text.replace(/"(?:request_)?id": "[^"]*"/g, '');
    const echo = ['"maybe"', '"<value:messages.1.content>"'];
    for (const { method, url, request_body, response_body } of failures) {
      const reading = readRequest({ method, url, payload: request_body });
      expect(withoutIds(reading.redact(response_body, 10_000))).toBe(
        withoutIds(response_body).replace(...echo),
      );
      expect(reading.normalized().url).not.toContain('<');
    }
  });
});

describe.skipIf(!hasCorpora)("recorded failures of agents' tool calls", () => {
  test('lose no word but those of their arguments, so the complaint stays', () => {
    const failures = ['livemcpbench', 'tau-airline']
      .flatMap((name) => parseLines(readCorpus(`agent-runs/${name}.jsonl`)))
      .filter(({ ok }) => !ok);
    expect(failures).toHaveLength(224);
    const wordsOf = (text) => text.toLowerCase().match(/[a-z]{3,}/g) ?? [];
    const lost = failures.flatMap(({ server, tool, args, msg }) => {
      const call = {
        protocol: 'mcp',
        action: 'tools/call',
        target: `${server}/${tool}`,
        payload: args,
      };
      const kept = new Set(wordsOf(readRequest(call).redact(msg, 10_000)));
      const sent = JSON.stringify(args).toLowerCase();
      return wordsOf(msg).filter((word) => !kept.has(word) && !sent.includes(word));
    });
    // A value bound to a statement, and a query in a quoted robots.txt.
    expect([...new Set(lost)]).toEqual(['main', 'true']);
  });
});
