const JSON_STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const JSON_TOKEN = new RegExp(
  String.raw`${JSON_STRING}|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+`,
  'g',
);

/** Where APIs put the sentence meant for people, the likeliest first. */
const SENTENCE_FIELDS = ['message', 'detail', 'error_description', 'msg', 'error', 'title'].map(
  (name) => new RegExp(String.raw`"${name}"\s*:\s*"((?:[^"\\]|\\.)+)`, 'i'),
);
const SENTENCE_ELEMENT = /<(message|title)>(.+?)<\/\1>/is;

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Matches text rather than parsing, as a stored body may be cut short. */
function sentenceIn(body: string): unknown {
  if (/^\s*</.test(body)) return SENTENCE_ELEMENT.exec(body)?.[2];
  if (!/^\s*[{[]/.test(body)) return undefined;
  return SENTENCE_FIELDS.map((field) => parseJson(`"${field.exec(body)?.[1] ?? ''}"`)).find(
    Boolean,
  );
}

/** One line for a list. */
export function summarize(message: string): string {
  const sentence = sentenceIn(message);
  return (typeof sentence === 'string' ? sentence : message).replace(/\s+/g, ' ').trim();
}

/** Indents JSON token by token, so big numbers and escapes stay as stored. Other text is kept. */
export function indentJson(text: string): string {
  if (parseJson(text) === undefined) return text;
  let depth = 0;
  const newLine = () => `\n${'  '.repeat(depth)}`;
  return Array.from(text.matchAll(JSON_TOKEN), ([token]) => {
    if (token === '{' || token === '[') {
      depth += 1;
      return token + newLine();
    }
    if (token === '}' || token === ']') {
      depth -= 1;
      return newLine() + token;
    }
    if (token === ',') return token + newLine();
    return token === ':' ? ': ' : token;
  }).join('');
}
