// Reads error bodies by pattern, not by parsing: they come cut short, redacted, or wrapped in an
// SDK's own words, and Python prints them with single quotes.

/** Reddit lists each error as `[code, message, field]`. */
const CODE_FIELD =
  /(?<!\\)["'](?:code|type|reason|status|error|__type|(?:api_)?error_?code|error_?(?:type|name)|classification|issue|\.tag|errors(?=["']:\s{0,3}\[\s{0,20}\[))["']\s{0,3}:[\s[]{0,40}(?:["']([\w.#:-]{2,100})["']|(-?\d{3,5})\b)/gi;
/** Alpha Vantage's message is a `Note` or `Information`, and Etherscan's is the `result`. */
const SENTENCE_FIELD =
  /(?<!\\)["'](?:errors?|detail|title|description|note|info(?:rmation)?|(?:ret|status|err(?:or)?(?:_user)?)?[_-]?(?:msg|message)|error[_-]?(?:description|text|info)|(?<="NOTOK",\s{0,20}")result)["']\s{0,3}:[\s[]{0,12}(?:"((?:[^"\\]|\\.){0,400})|'([^']{0,400}))/gi;
const XML_CODE = /<Code>([\w.]{2,100})<\/Code>/;
const XML_SENTENCE = /<Message>([^<]{0,400})/;
const FIRST_KEY = /\{\s{0,20}(["'])/;
const ECHO_FIELD =
  /["'](?:data|input|request|body|payload|params|arguments|received|value)["']\s{0,3}:\s{0,3}[{[]/g;

/** What precedes the error number of Z.AI and BigModel, in their own and their Anthropic-style API. */
export const GLM_FIELD =
  /(?:["']error["']: ?\{\s{0,20}["']code["']: ?["']|["']message["']: ?["']\[)/;

/** The values of a body's code fields, as written. */
export function codeFields(text: string): string[] {
  return serverFields(text, CODE_FIELD, XML_CODE);
}

/** The values of a body's message fields, as written. */
export function sentenceFields(text: string): string[] {
  return serverFields(text, SENTENCE_FIELD, XML_SENTENCE);
}

/** Skips fields inside a string or a copy of the request, since the caller may have written those. */
function serverFields(text: string, field: RegExp, xmlField: RegExp): string[] {
  const quote = FIRST_KEY.exec(text)?.[1];
  if (!quote) return xmlField.exec(text)?.slice(1) ?? [];
  const body = withoutEchoes(text);
  const values: string[] = [];
  field.lastIndex = 0;
  for (let found = field.exec(body); found; found = field.exec(body)) {
    if (found[0].startsWith(quote)) values.push(found[1] ?? found[2] ?? '');
  }
  return values;
}

function withoutEchoes(text: string): string {
  let kept = '';
  let from = 0;
  ECHO_FIELD.lastIndex = 0;
  for (let echo = ECHO_FIELD.exec(text); echo; echo = ECHO_FIELD.exec(text)) {
    kept += text.slice(from, echo.index);
    from = ECHO_FIELD.lastIndex = endOfBrackets(text, ECHO_FIELD.lastIndex);
  }
  return kept + text.slice(from);
}

/** Where the bracket that opened just before `start` closes. */
function endOfBrackets(text: string, start: number): number {
  let at = start;
  for (let depth = 1; depth > 0 && at < text.length; at++) {
    const char = text[at];
    if (char === '{' || char === '[') depth++;
    else if (char === '}' || char === ']') depth--;
  }
  return at;
}
