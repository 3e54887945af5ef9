import { namedValue as frozen } from '../../versions/norm-v2/text/named-values.js';
import { matching } from '../../versions/norm-v2/text/rule.js';
import { has, HAS } from '../../versions/norm-v2/text/traits.js';
import type { Rule } from '../rule-set.js';
import { FOREIGN_PASSWORD, isPrivateName, PASSWORD_ENDING } from '../field-names.js';
import { isCommonText, isCommonWord, isComplaint } from '../words.js';
import { withTails } from './tails.js';

/** `"Key":"reports/q1.csv"` names a file in a bucket. */
const OBJECT_KEY =
  /^[\w.=/ -]{1,512}\.[a-z][a-z\d]{1,7}$|^[a-z][a-z\d_-]{0,31}\/[a-z\d_/-]{0,512}$/;

const PERSON_NAMES =
  'handle|login|nick|alias|user|owner|author|assignee|attendee|patient|city|town|lat|latitude|lng|lon|longitude|diagnosis|medication|employer|spouse';
/** A member of JSON, or of an object as Python, Ruby, Java or Go print it. */
const member = (names: string) =>
  new RegExp(
    `(?<![a-z\\d])(?:${names})["']? ?[:=]>? ?["']?((?<=[:=> ]["'])[^"'\\n]{1,256}|-?\\d{1,3}\\.\\d{3,20}|(?<=\\w["']?=|\\w:(?=[a-z]{2,32}[ }]))[a-z][\\w.-]{1,63})`,
    'gi',
  );
const FOREIGN_MEMBER = new RegExp(
  `(?<![a-z])(?:${FOREIGN_PASSWORD}|x-auth)["']? ?[:=：] ?["']?((?<=["'])[^"'\\n]{1,256}(?=["'])|[^\\s"'&,;<\\\\]+)`,
  'gi',
);

/** `norm_v2`'s rule, with more names for a password, less the values that only look private. */
export const namedValue: Rule = {
  ...frozen,
  byLabel: true,
  find: withTails((text, found) => {
    const renamed = withKnownNames(text);
    if (!mayHoldPrivateName(renamed)) return;
    frozen.find(renamed, (start, end, kind) => {
      if (!isLookAlike(text, start, end)) found(start, endOfValue(text, start, end), kind);
    });
  }),
};

const MAY_NAME_PASSWORD = /p(?:ass|s?w|sk)/i;
const PASSWORD_NAME = new RegExp(
  `(?<![\\w-])[\\w-]{0,48}?${PASSWORD_ENDING}(?=[\\\\"'\`\\]) \\t]{0,21}[:=>])`,
  'gi',
);

/** Renames `dbPass` and the like to `xxx_pw`, which the frozen rule knows. Every index stays the same. */
const withKnownNames = (text: string): string =>
  MAY_NAME_PASSWORD.test(text)
    ? text.replace(PASSWORD_NAME, (name) =>
        isPrivateName(name) ? name : '_pw'.padStart(name.length, 'x'),
      )
    : text;

const SIGN = /[:=]/g;
/** Read backwards from a sign, it captures the name that the sign follows. */
const NAME_BEFORE = /(?<=(?<![\w-])-{0,2}([A-Za-z_][\w-]{1,63})[\\"'`\] \t]{0,21}.)/y;

/** Starts from each sign, where the frozen rule starts from each word, and so is quicker. */
function mayHoldPrivateName(text: string): boolean {
  for (SIGN.lastIndex = 0; SIGN.test(text);) {
    NAME_BEFORE.lastIndex = SIGN.lastIndex;
    const name = NAME_BEFORE.exec(text)?.[1];
    if (name && isPrivateName(name)) return true;
  }
  return text.includes('</') || text.includes(')=(');
}

function isLookAlike(text: string, start: number, end: number): boolean {
  const value = text.slice(start, end);
  const before = text.slice(Math.max(0, start - 12), start);
  if (before.endsWith('=')) return false;
  if (/(?<![\w-])key\W+$/i.test(before) && (OBJECT_KEY.test(value) || isFieldName(value)))
    return true;
  // The first word of a sentence: "password: Field required".
  const opensSentence = before.endsWith(': ') && text[end] === ' ' && /^[A-Z][a-z]+$/.test(value);
  return opensSentence ? isCommonWord(value) : isComplaint(value);
}

/** In `"dob":["31-02-1970 is not a valid date"]`, the value ends where the complaint starts. */
function endOfValue(text: string, start: number, end: number): number {
  const value = text.slice(start, end);
  const verb = value.search(/ (?:is|was|has|does|must) /);
  return verb > 0 && isComplaint(value.slice(verb)) ? start + verb : end;
}

const isFieldName = (value: string): boolean => /^[a-z_.]+$/.test(value) && isCommonText(value);

const findForeignPasswords = withTails(
  // `|` and `>` open a YAML block, whose value is on the next line.
  matching(FOREIGN_MEMBER, { accept: (value) => !/^[|>][-+]?$/.test(value) }),
);
const accept = (value: string) => !isCommonText(value);
const findPersonMembers = matching(member(PERSON_NAMES), { accept });
const findNames = matching(member('name'), {
  accept: (value) => /^[A-Z][a-z]+$/.test(value) && accept(value),
});

/** Private names that `norm_v2` does not know. */
export const otherNamedValue: Rule = {
  name: 'named_value',
  kind: 'secret',
  byLabel: true,
  cue: new RegExp(`${FOREIGN_PASSWORD}|x-auth|(?:${PERSON_NAMES})"? ?[:=]`),
  // The full-width colon is no trait, but text that has one rarely lacks a digit.
  when: (traits) => has(traits, HAS.colon | HAS.equals) || traits.digits > 0,
  find(text, found) {
    findForeignPasswords(text, found);
    let isPerson = false as boolean;
    findPersonMembers(text, (start, end) => {
      isPerson = true;
      found(start, end, 'personal');
    });
    // Beside a person's other members, a `name` is that person's.
    if (isPerson) findNames(text, (start, end) => found(start, end, 'personal'));
  },
};
