import fc from 'fast-check';

const from = (characters, minLength, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength });

const DIGITS = '0123456789';
const LOWERCASE = 'abcdefghijklmnopqrstuvwxyz';
const BASE62 = DIGITS + LOWERCASE + LOWERCASE.toUpperCase();

/** Pieces that the rules react to, so that random text reaches their edges. */
const FRAGMENTS = [
  ...' "\'\\/=:&?#@%+.,;<>[]{}()-_\n\0…é😀',
  ...'\ud800 %40 %25 %2e %2F %FF .. \\u0040 \\" &amp; :// <email> <secret> 1 2025550123 555-0123'.split(
    ' ',
  ),
  ...'key token password name cookie Bearer Basic sk- ghp_ /bot123: example.org a@b.co ::1'.split(
    ' ',
  ),
  ...['Pat Quill', '10.0.0.1', '4242 4242 4242 4242', 'q8Zr2LmX7vTn4KpW9sYd', 'api key'],
];

export const text = fc
  .array(fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...FRAGMENTS) }, fc.string()), {
    maxLength: 14,
    size: 'max',
  })
  .map((pieces) => pieces.join(''));

const wellFormed = text.map((value) => value.toWellFormed());

export const json = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, fc.double(), fc.bigInt(), fc.boolean(), fc.constant(null)),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(
      fc.oneof(text, fc.constantFrom('__proto__', 'toJSON', 'name', '7')),
      tie('value'),
      { maxKeys: 4 },
    ),
  ),
})).value;

export const pairs = fc.uniqueArray(fc.tuple(wellFormed, wellFormed), {
  selector: ([name]) => name,
  maxLength: 6,
});

const headers = fc.option(
  fc.array(fc.tuple(fc.oneof(text, fc.constantFrom('Authorization', 'Cookie', 'Accept')), text), {
    maxLength: 3,
  }),
  { nil: undefined },
);

export const httpRequest = fc.record({
  method: fc.constantFrom('GET', 'post', 'Delete', 'PROPFIND'),
  url: fc
    .tuple(fc.constantFrom('https://API.example.com', 'http://u:p@10.0.0.1:81'), text, text)
    .map(([origin, path, query]) => `${origin}/${path}?${query}`),
  headers,
  payload: json,
});

const name = text.filter(Boolean);
export const exactRequest = fc.record({
  protocol: name,
  action: name,
  target: name,
  headers,
  payload: json,
});

/** Values of the kinds that a hash drops, and any others. */
export const keptValue = fc.oneof(
  wellFormed,
  fc.uuid(),
  fc.emailAddress(),
  from(DIGITS, 11).map((digits) => `+${digits}`),
  from('0123456789abcdef', 40),
);

/** `core` is the part that must not survive, and that no escaping changes. */
const around = (core, before, after = '') =>
  core.map((value) => ({ core: value, whole: before + value + after }));

export const recognisableSecret = fc.oneof(
  ...['sk-proj-', 'sk_live_', 'ghp_', 'xoxb-', 'AIza', 'Bearer ', 'password='].map((prefix) =>
    around(from(BASE62, 16, 40), prefix),
  ),
  around(from('0123456789abcdef', 48), 'fm_'),
  around(from(BASE62, 16, 40), 'eyJhbGciOiJub25lIn0.eyJhIjoxfQ.'),
  around(from(LOWERCASE, 10, 20), '', '@example.org'),
  around(from(DIGITS, 10), '+44'),
  around(fc.uuid(), ''),
);

/** No rule could tell one of these by its looks. */
export const plainSecret = fc
  .tuple(from(LOWERCASE, 10, 12), from(`${LOWERCASE}!$/+@'"`, 0, 30))
  .map(([core, rest]) => ({ core, whole: core + rest }));

const inJson = (value) => JSON.stringify(value).slice(1, -1).replaceAll('/', '\\/');

export const escaping = fc.constantFrom(
  (value) => value,
  encodeURIComponent,
  (value) => encodeURIComponent(encodeURIComponent(value)),
  inJson,
  (value) => inJson(inJson(value)),
  (value) =>
    value.replace(/\W/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`),
);
