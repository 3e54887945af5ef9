import { anyOf, matching, type Found } from '../../versions/norm-v2/text/rule.js';
import { has, HAS } from '../../versions/norm-v2/text/traits.js';
import { allMatches } from '../matches.js';
import type { Rule } from '../rule-set.js';
import { isCommonText, isCommonWord, isNameOfAPerson } from '../words.js';

// Names that come from the upstream's own records, so that no request gives them away.

const NAME_WORD = "(?:Ma?c|O')?[A-Z\\u00c0-\\u00de][a-z\\u00df-\\u017f]{1,20}";
const PARTICLE = '(?:(?:van|von|de[lnr]?|d[aiou]|la|bin|al) ){0,2}';
const NAME_REST = `(?:[ -](?:[A-Z]\\. )?${PARTICLE}${NAME_WORD})`;
const CAPITALIZED_RUN = new RegExp(`(?<![\\w-])${NAME_WORD}${NAME_REST}{1,5}(?![\\w-])`, 'g');
/** Words that are capitalized like names in a title or a product's name. */
const NO_NAME =
  /(?:tion|sion|ment|ity|ness|[ai]ble|ical|ics|ware|[a-z]{4}ing|[a-z]{4}ed)s?$|^(?:Amazon|Microsoft|Apple|Adobe|Oracle|Cloudflare|Stripe|Slack|Docker|Apache|Visual|Hugging|Vertex|Studio|United|Asia|Pacific|Europe|Central|North|South|East|West|Pro|Plus|Premium|Flash|Sonnet|Opus|Haiku|Turbo)$/;

/** `'Pat Quill'`, and two uncommon capitalized words in an English sentence. */
export const fullName: Rule = {
  name: 'person_name',
  kind: 'personal',
  when: (traits) => has(traits, HAS.space) && has(traits, HAS.capital),
  find(text, found) {
    if (!/[^ -`{-~]\.?[ -][A-Z\u00c0-\u00de]|[A-Z]\. [A-Z]/.test(text)) return;
    for (const { 0: run, index } of allMatches(text, CAPITALIZED_RUN)) {
      const end = index + run.length;
      if (isQuoted(text, index, end) && isNameOfAPerson(run)) found(index, end);
      else if (isInEnglish(text, index, end)) findInRun(run, index, found);
    }
  },
};

/** One pair, and not a part of a longer list. */
const SURNAME_FIRST = new RegExp(
  `(?<![\\w-]|[A-Z][a-z]{1,20}, )${PARTICLE}${NAME_WORD}${NAME_REST}?, ${NAME_WORD}${NAME_REST}?(?: [A-Z]\\.)?(?![\\w-]|,? (?:and |or )?[A-Z][a-z])`,
  'g',
);

/** `Quill, Pat`, in quotes or in an English sentence. */
export const invertedName: Rule = {
  name: 'person_name',
  kind: 'personal',
  when: (traits) => has(traits, HAS.space) && has(traits, HAS.capital),
  find(text, found) {
    if (!/[^ -`{-~], [A-Z\u00c0-\u00de]/.test(text)) return;
    for (const { 0: run, index } of allMatches(text, SURNAME_FIRST)) {
      const end = index + run.length;
      const [before = '', after = ''] = run.split(', ');
      const isName = [before.split(' ').at(-1), after.split(' ')[0]].every(isNameWord);
      if (isName && (isQuoted(text, index, end) || isInEnglish(text, index, end)))
        found(index, end);
    }
  },
};

const isNameWord = (word = ''): boolean => !isCommonText(word) && !NO_NAME.test(word);

const isQuoted = (text: string, start: number, end: number): boolean =>
  /["'“]/.test(text.charAt(start - 1)) && /^(?:["'”…]|\.\.\.)/.test(text.slice(end, end + 3));

/** German capitalizes its nouns, and none of them is a common word. */
function isInEnglish(text: string, start: number, end: number): boolean {
  const around = text.slice(Math.max(0, start - 24), end + 24);
  return (
    (around.match(/(?<= )[a-z]{2,16}\b|\b[A-Z][a-z]{2,16}(?=:? )/g) ?? []).filter(isCommonWord)
      .length >= 2
  );
}

function findInRun(run: string, offset: number, found: Found): void {
  const words = allMatches(run, /[^ ]+/g);
  const isName = words.map(({ 0: word }) => isNameWord(word));
  const first = isName.findIndex(
    (one, at) => one && (isName[at + 1] || words[at + 1]?.[0].endsWith('.')),
  );
  if (first < 0) return;
  const last = words[isName.lastIndexOf(true)]!;
  found(offset + words[first]!.index, offset + last.index + last[0].length);
}

const ROLES =
  'user(?: ?name)?|login|customer|patient|employee|member|guest|student|author|owner|assignee|reviewer|recipient|sender|attendee|passenger|applicant|collaborator|holder|payee|beneficiary|principal';
const DEEDS =
  '(?:assigned|denied|belongs|registered|granted) to|(?:owned|locked|held|created|modified|edited|booked|claimed|checked out) by|(?:logged|signed) in as';
const TITLES = 'Mrs?|Ms|Miss|Dr|Prof|Dear|Hi|Hello';
const LOGIN = '[A-Za-z][\\w.\\\\-]{1,62}[A-Za-z\\d]';
/** After a bare word, these show that it is the sentence's subject and not a part of the complaint. */
const AFTER_SUBJECT =
  '(?= (?:is|was|has|does|did|not|already|cannot|may|from|in|on|at|since)\\b|[.,;]?(?:$|["\\n])|[.,;] | \\()';

/** `jdoe` and `pat.quill`, but not a common word, a system's account or a word with an English ending. */
const isLogin = (value: string): boolean =>
  !isCommonText(value) &&
  !NO_NAME.test(value) &&
  !/^(?:nobody|ubuntu|www-data|[A-Z\d_]{1,5})$/.test(value);

const logins = (source: string, flags: string) =>
  matching(new RegExp(source, flags), { accept: isLogin });

/** A name or login that the words around it give away: `User "jdoe"`, "locked by jdoe", "Dr. Quill". */
export const labelledName: Rule = {
  name: 'person_name',
  kind: 'personal',
  cue: new RegExp(
    `(?:${ROLES}|${DEEDS}):? |(?:${TITLES})\\.? |cn=|sudoers|@|role "| is not a|(?:password|publickey|failure) for `,
  ),
  when: (traits) => has(traits, HAS.space | HAS.equals),
  find: anyOf(
    logins(`\\b(?:${ROLES}|${DEEDS})(?: named)?:? ["'\`“@]([^"'\`”\\n<]{2,64})(?=["'\`”])`, 'gi'),
    logins(`\\b(?:${ROLES}|${DEEDS})(?: named)?:? @?(${LOGIN})${AFTER_SUBJECT}`, 'gi'),
    logins(`\\b(?:${TITLES})\\.? (${NAME_WORD}${NAME_REST}{0,2})`, 'g'),
    // An LDAP entry, but not a certificate's host name.
    logins(`\\b(?:CN|cn)=([^,="\\n<*]{2,64})(?=, ?(?:OU|ou|CN=Users|DC|dc)\\b)`, 'g'),
    logins(
      `(?<![\\w.-])${LOGIN}(?= is not (?:in the sudoers|an? (?:valid )?(?:${ROLES})\\b))`,
      'g',
    ),
    // sshd, PAM, sudo and passwd. Without the words around it, "password for" often names a store.
    logins(`\\b(?:password|publickey|[Aa]uthentication failure) for (${LOGIN})(?= from )`, 'g'),
    logins(`(?:\\[sudo\\]|\\bChanging) password for (${LOGIN})`, 'g'),
    // PostgreSQL's roles are mostly logins.
    logins('\\brole "([\\w.-]{2,63})(?=" (?:does not exist|is not permitted|already exists))', 'g'),
    // `jdoe@build01` and `jdoe@REALM`, but not `lodash@4` or `checkout@main`.
    logins(
      `(?<![^\\s"'])${LOGIN}(?=@(?!v\\d|main|master|latest|next|sha|npm)[A-Za-z][\\w-]{1,63}[:'" ])`,
      'g',
    ),
    // A mention, but not a package's scope or a directive.
    logins(
      `\\b(?:add|assign|invite|mention|notify|message|follow|to|by|from) @(${LOGIN})(?![\\w/(-])`,
      'g',
    ),
  ),
};
