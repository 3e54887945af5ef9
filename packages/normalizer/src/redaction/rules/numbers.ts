import { endOfMatch, matching, type Found } from '../../versions/norm-v2/text/rule.js';
import { has, HAS } from '../../versions/norm-v2/text/traits.js';
import type { Rule } from '../rule-set.js';
import { allMatches } from '../matches.js';

const LABELS = [
  '(?:credit |debit )?card|(?:visa|mastercard|amex)(?= ending)|imei|imsi|iccid|vin|plate|pan|cv[vc]2?|iban|bban|bank|acct|routing|aba|sort[ _-]code|bsb|clabe',
  '(?:account|member(?:ship)?|policy|patient|customer|insurance|licen[cs]e|tax|id|identity|document)(?=[ _-](?:number|no\\b|#))|account(?= \\d{6}| ending)',
  'ssn|sin|itin|ein|tin|tfn|social (?:security|insurance)|national[ _-](?:insurance|id(?:entity)?)|nino?|ni(?= n)|nhs|mrn|medicare',
  "passport|driv(?:er'?s?|ing) licen[cs]e|tax(?:payer)?[ _-]id|vat|cpf|cnpj|dni|ni[efr]|curp|rfc(?= [A-Z]{3})|rut|bsn|pesel|aadhaa?r|nric|(?:person|konto|karten|versicherungs)nummer|codice fiscale|steuer-?id",
  'date of birth|birth ?da(?:te|y)|dob|born|zip(?: ?code)?|post(?:al)? ?code',
  'number(?= [2-9]\\d{9}\\b)',
  '(?:verification|confirmation|security|one-time|sms|login|auth|access|reset|recovery|backup|2fa|mfa|(?:invalid|incorrect|wrong|expired)(?= code \\W?\\d{6}))[ _-](?:code|password)|t?otp|pin|passcode',
].join('|');
const LABEL_CUE = new RegExp(
  [
    'card| ending|im[es]i|iccid|plate|cv[vc]|[ib]ban|bank|acct|routing|bsb|clabe|account|number|nummer|[ _-](?:no[^a-z]|#)',
    'ssn|tfn|social |national|nhs|mrn|medicare|passport|licen[cs]e|tax|cpf|cnpj|dni|curp|rfc|bsn',
    'pesel|aadha|nric|codice|steuer|birth|dob|born|zip|otp|password',
    '(?:pan|aba|[setpv]in|ni|nino|ni[efr]|vat|rut)[^a-z]',
    // Not the member `"code":`, which most errors have.
    '[a-z _-]code|code:? ',
  ].join('|'),
);
const LABEL = new RegExp(`(?:\\b|_)(?:${LABELS})(?![a-z])`, 'gi');
/** What may stand between a label and a number of any length. */
const FILLER =
  /(?:[ _-](?:number|num|no\.?|nr\.?|id|code|is|was|of|on|ending|in|with|provided|given|entered|value)\b\.?){0,3}["']? ?[:=#]? ?["'(]?/iy;
/** A long number may stand further off, if no other label comes between. */
const FAR_FILLER =
  /(?:(?!code|error|status|request|order|limit|amount|line|byte|time|version)[a-z ,:'"(]){1,32}?(?=\d(?:[ -]?\d){6})/iy;
const NUMBER_BEFORE =
  /(?<![\w.-])(\d(?:[ -]?\d){5,22})['"]? is (?:not |an? |valid |invalid |the ){1,4}$/;
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}';
const DAY = '\\d{1,2}(?:st|nd|rd|th)?';
const WRITTEN_DATE = new RegExp(`(?:${DAY} )?${MONTH}\\.? (?:${DAY},? )?\\d{4}`, 'y');
/** `Code 318842 has expired`, but not `code 400123: bad input`. */
const REFUSED_CODE =
  /(?<!error |status )\bcode:? ['"]?(\d{4,8})(?=['"]? (?:is |was |has |does )?(?:not (?:valid|match|correct)|invalid|incorrect|wrong|expired|already))/gi;
/** Groups of capitals and digits, however a typing mistake has changed their lengths. */
const NUMBER =
  /(?:[A-Z]{1,6}[ -]?|[a-z]{2}(?=\d\d))?\d[A-Z\d]{0,33}(?:\/\d{1,4}){0,2}(?:[ .-](?:[A-Z]{0,4}\d[A-Z\d]{0,33}|[A-Z]{4}(?= \d)|[A-Z](?![\w']))){0,9}(?![a-z\d/])/y;

/** A card, bank, national or one-time number that its label gives away, valid or not. */
export const labelledNumber: Rule = {
  name: 'labelled_number',
  kind: 'personal',
  byLabel: true,
  cue: LABEL_CUE,
  when: (traits) => traits.digits >= 3 && has(traits, HAS.space | HAS.colon | HAS.equals),
  find(text, found) {
    for (const { 0: label, index } of allMatches(text, LABEL)) {
      const end = index + label.length;
      const minDigits = /^_?(?:cv|security)/i.test(label) ? 3 : 4;
      for (const filler of [FILLER, FAR_FILLER]) {
        findNumberAt(text, endOfMatch(filler, text, end), minDigits, found);
      }
      const from = Math.max(0, index - 64);
      const before = NUMBER_BEFORE.exec(text.slice(from, index));
      if (before) found(from + before.index, from + before.index + before[1]!.length);
    }
    findRefusedCodes(text, found);
  },
};

const findRefusedCodes = matching(REFUSED_CODE);

function findNumberAt(text: string, start: number, minDigits: number, found: Found): void {
  const end = Math.max(endOfMatch(NUMBER, text, start), endOfMatch(WRITTEN_DATE, text, start));
  if (text.slice(start, end).replace(/\D/g, '').length >= minDigits) found(start, end);
}

/** Numbers whose grouping is enough: a card, a CPF and a National Insurance number. */
export const groupedNumber: Rule = {
  name: 'labelled_number',
  kind: 'personal',
  cue: /\d\d\d[ .-]\d\d\d|\d\d ?[a-d]/,
  when: (traits) => traits.digits >= 6,
  find: matching(
    /(?<![\w.-])(?:[2-6]\d{3}(?:[ -]\d{4}){2}[ -]\d{3,5}|\d{3}\.\d{3}\.\d{3}-\d\d|[A-Z]{2} ?\d\d ?\d\d ?\d\d ?[A-D])(?![\w-])/g,
  ),
};

/** In an error, a day of the last century is someone's birthday, unless it is where a calendar starts. */
export const birthDate: Rule = {
  name: 'birth_date',
  kind: 'personal',
  when: (traits) => traits.digits >= 5,
  find(text, found) {
    if (text.includes('19')) findOldDates(text, found);
  },
};

const findOldDates = matching(
  new RegExp(
    `(?<![\\w.-])(?:19\\d\\d[./-][01]?\\d[./-][0-3]?\\d|(?:[0-3]?\\d[./-][0-3]?\\d[./-]|[0-3]?\\d ${MONTH} |${MONTH} [0-3]?\\d, )19\\d\\d)(?![\\d-]|\\.\\d)`,
    'g',
  ),
  {
    accept: (date) =>
      !/19(?:00|69|70)/.test(date) || !/^(?:\D*(?:0?1|12|31|19\d\d)(?!\d))+$/.test(date),
  },
);

/** A network card's address, which names one device. */
export const macAddress: Rule = {
  name: 'mac_address',
  kind: 'personal',
  cue: /[:-][\da-f][\da-f][:-]/,
  when: () => true,
  find: matching(/(?<![\w:-])[\da-f]{2}(?:(?::[\da-f]{2}){5}|(?:-[\da-f]{2}){5})(?![\w-]|:\w)/gi, {
    accept: (address) => /[a-f]/i.test(address),
  }),
};
