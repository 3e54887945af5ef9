import { percentDecode } from '../../versions/norm-v1/escapes.js';
import { isPhoneNumber } from '../../versions/norm-v1/phone.js';
import { kindOfName } from '../../versions/norm-v2/private-names.js';
import type { Found, PlaceholderKind } from '../../versions/norm-v2/text/rule.js';
import { isPrivateName } from '../field-names.js';
import { isModelName } from '../harmless.js';
import { allMatches } from '../matches.js';
import { withoutPlaceholders } from '../placeholders.js';
import { isCommonText, isCommonWord, isKnownWord, wordsOf } from '../words.js';
import { findInValue, FREE_TEXT } from './url-query.js';

const BEFORE_SECRET =
  /(?:^|[_-])(?:[st]|sessions?|(?:(?:access|refresh|api)[_-]?)?(?:tokens?|keys?)|secrets?|reset|(?:reset[_-])?passwords?(?:[_-]reset)?|magic(?:[_-]link)?|invit(?:e|ation)s?|verif(?:y|ications?)|confirm(?:ations?)?|activat(?:e|ion)|unsubscribe|otps?|codes?|pins?|tickets?|shares?|redeem|vouchers?|coupons?|recover(?:y)?)$/i;
/** It may be a person's number that is named: `patient-id`, `memberNumber`, `by-mrn`. */
const BEFORE_PERSON =
  /^(?:by[_-]?)?(?:u|users?|usernames?|people|persons?|members?|customers?|patients?|employees?|students?|veterans?|beneficiar(?:y|ies)|citizens?|taxpayers?|voters?|passengers?|contacts?|profiles?|subscribers?|accounts?|authors?|owners?|principals?|guests?|candidates?|applicants?|drivers?|followers|following|friends|mailbox(?:es)?|inbox(?:es)?|vehicles?|plates?|vins?|licen[cs]es?|born|birth(?:day)?s?|handles?|logins?|phones?|address(?:es)?|geocode|dob|mrn|icn|edipi|npi|mbi|medica(?:re|id)|cpf|curp|rut|ssn|sin|nino?|dni|nie|nhs|bsn|pesel|nric|aadhaa?r|personnummer|passports?|iban|cards?|zip|zipcodes?|postcodes?|(?:national|tax|insurance|policy)(?=.)|by[_-](?:name|email))(?:[_-]?(?:id|no|num|number|ref))?$/i;
/** A label and its value in one segment: `mrn:A1234`. */
const LABELLED = /^([A-Za-z_-]{2,32})[:=](?=.*\d)/;
const BEFORE_TEXT = /^(?:search|find|lookup|query|q|places?)$/i;
/** A phone or national number, a National Insurance number, an IBAN, a tax code or coordinates. */
const PERSONAL_NUMBER =
  /^\+?[A-Z]{0,2}(?:[().-]{0,2}\d){9}[\d().-]*[A-Z]?(?:\.[a-z]{2,4})?$|^[A-Z]{1,2}\d{6,8}[A-Z]$|^\d{7,8}-?[A-Z]$|^[A-Z]{2}\d\d[A-Z\d]{11,30}$|^[A-Z]{4,6}\d\d[A-Z\d]{8,12}$|\d\.\d{3,16},-?\d{1,3}\.\d{3}/;
/** Most segments are like this, and need no closer look. */
const PLAIN = /^[a-z_-]*\d{0,4}$/;
/** Vertex AI and Cloudflare write model names with an at sign. */
const VERSIONED_NAME = /^@[a-z-]+$|^[a-z][\w.-]*@(?:v?\d[\w.:-]*|latest)$/;

/** Finds the segments that read as free text or a personal number, or follow a word such as `sessions`. */
export function findInPath(path: string, found: Found): void {
  let previous = '';
  let beforePrevious = '';
  for (let start = 0, end; start < path.length; start = end + 1) {
    end = path.indexOf('/', start);
    if (end < 0) end = path.length;
    const typed = path.slice(start, end);
    if (typed === '' || isKnownWord(typed)) {
      beforePrevious = previous;
      previous = typed;
      continue;
    }
    const isPlain = PLAIN.test(typed);
    const segment = isPlain ? typed : percentDecode(withoutPlaceholders(typed));
    const isId = BEFORE_PERSON.test(beforePrevious) && isIdLabel(previous) && /\d/.test(segment);
    const kind =
      !isPlain && isPrivateSegment(segment)
        ? 'value'
        : kindAfter(isId ? beforePrevious : previous, segment);
    if (kind !== 'value' && segment.includes(';')) findInMatrix(typed, start, found);
    else if (kind) found(start, end, kind);
    beforePrevious = previous;
    previous = segment;
  }
}

/** `/users` or `/patients/search`, where what is searched for is a person. */
export const listsPeople = (path: string): boolean =>
  /\/(?:users?|people|persons?|members?|customers?|patients?|employees?|students?|contacts?)(?:[/.](?:search|list|lookup|json))?$/i.test(
    path,
  );

/** What the segment before it makes of a segment. */
function kindAfter(previous: string, segment: string): PlaceholderKind | undefined {
  if (isRouteWord(segment))
    return /^\d{4}$/.test(segment) && BEFORE_SECRET.test(previous) ? 'secret' : undefined;
  if (BEFORE_TEXT.test(previous) && wordsOf(segment).length > 2) return 'value';
  if (BEFORE_SECRET.test(previous)) return 'secret';
  return BEFORE_PERSON.test(previous) || isPersonalName(previous) ? 'personal' : undefined;
}

/** After a word for a person, it may say which of the person's ids comes next: `/patient/dfn/…`. */
const isIdLabel = (segment: string): boolean =>
  !/\d/.test(segment) &&
  (!isRouteWord(segment) ||
    /^by[_A-Z-]|(?:ids?|identifiers?|number|ref|external|lookup)$/i.test(segment));

/** Any name under which a field would be personal: `/birthdate/…`, `/last-name/…`. */
const isPersonalName = (name: string): boolean =>
  isPrivateName(name) && kindOfName(name) === 'personal';

function isPrivateSegment(segment: string): boolean {
  if (PERSONAL_NUMBER.test(segment) || isPhoneNumber(segment) || isSlugOfAName(segment))
    return true;
  if (/^user:./i.test(segment) || BEFORE_PERSON.test(LABELLED.exec(segment)?.[1] ?? ''))
    return true;
  return FREE_TEXT.test(segment) && !VERSIONED_NAME.test(segment) && !isModelName(segment);
}

/** `Pat-Quill`, `Pat_Quill_cv.pdf` or `12-Alder-Road`, but not `Llama-3-Instruct` or `Getting-Started`. */
function isSlugOfAName(segment: string): boolean {
  if (
    /^\d{1,5}-(?:[A-Za-z]{1,20}-){1,3}(?:st|street|rd|road|ave|avenue|ln|lane|dr|drive|blvd|ct|way)\b/i.test(
      segment,
    )
  )
    return true;
  const isFile = /\.[a-z]{3,4}$/.test(segment);
  if (!isFile && !/^[A-Z][a-z]+(?:[-_.][A-Z][a-z]+){1,2}$/.test(segment)) return false;
  // In a file's name, other words may stand around the person's.
  const isName = wordsOf(segment).map((word) => /^[A-Z][a-z]+$/.test(word) && !isCommonWord(word));
  return isFile ? isName.some((one, at) => one && isName[at + 1]) : !isName.includes(false);
}

/** `/cars;owner=Pat;colour=red`. */
function findInMatrix(segment: string, start: number, found: Found): void {
  for (const { index, 1: name = '', 2: value = '' } of allMatches(
    segment,
    /;([\w.-]{1,96})=([^;]+)/g,
  )) {
    findInValue(name, value, start + index + name.length + 2, found);
  }
}

/** `me`, `search`, `{id}` or a row's small number, where a name or a secret could stand. */
const isRouteWord = (segment: string): boolean =>
  /^(?:\d{1,4}|[{:$]\w+\}?|…)$/.test(segment) || (!/^[A-Z]/.test(segment) && isCommonText(segment));
