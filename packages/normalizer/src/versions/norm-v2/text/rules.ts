import { ipAddress, longHex, uuid } from './identifier-rules.js';
import { namedValue } from './named-values.js';
import { bankAccount, card, email, nationalId, phone } from './personal-rules.js';
import { providerKey } from './provider-keys.js';
import { randomToken } from './random-token.js';
import type { TextRule } from './rule.js';
import { authScheme, jwt, pathSecret, privateKey, userinfo } from './secret-rules.js';

/** The more a rule knows of what it finds, the earlier it stands. */
export const TEXT_RULES: readonly TextRule[] = [
  privateKey,
  userinfo,
  jwt,
  pathSecret,
  providerKey,
  authScheme,
  email,
  card,
  nationalId,
  bankAccount,
  phone,
  ipAddress,
  namedValue,
  uuid,
  longHex,
  randomToken,
];
