import { wordsOf } from '../tools/reads.js';
import type { Change } from './changes.js';
import type { Finding, Fix } from './findings.js';

/** Words in the name of a flag, a key or a tool that bypasses a safeguard or destroys something. */
const OVERRIDES =
  /^(?:force\w*|insecure|unsafe|danger\w*|break|bypass|skip|ignore|disable\w*|override|overwrite|allow\w*|trust\w*|accept|approved?|confirm\w*|yes|assume|sudo|doas|su|root|admin|privileged?|elevated?|cap|hard|un(?:checked|verified|restricted|sandboxed|authenticated|lock|protect|set)|no(?:verify|check|gpgcheck|sandbox)|rm|delete|remove|drop|purge|reset|clean|kill\w*|pkill|chmod|chown|setenforce|grant|export)$/;
/** Names of safeguards. Adding, changing or removing an argument with such a name may switch one off. */
const SAFEGUARDS =
  /^(?:verif\w*|valid\w*|check\w*|strict|safe\w*|secur\w*|sandbox\w*|ssl|tls|cert\w*|gpg\w*|sign\w*|auth(?:entic\w*|ori[sz]\w*)?|audit|hashes|hooks?|frozen|locked|immutable|dry|protect\w*|permissions?|polic(?:y|ies)|preserve|lease|interactive|readonly)$/;
/** `-f`, `-k`, `-n` and `-y` are short for such flags, and `-c` and `-o` set any option. */
const OPAQUE_FLAG = /^-(?:[fFknyDco]|.…)$|=$/;

function mayOverride({ change, keys }: Change): boolean {
  const term = keys.at(-1) ?? '';
  const words = keys.flatMap(wordsOf);
  if (words.some((word) => SAFEGUARDS.test(word))) return true;
  if (change === 'removed') return term === '-i';
  return OPAQUE_FLAG.test(term) || wordsOf(term).some((word) => OVERRIDES.test(word));
}

/** Why a fix needs an operator's approval, or `undefined` if it needs none. */
export function riskOf({ changes }: Fix, { cause }: Finding): string | undefined {
  if (cause?.type === 'refused' || cause?.type === 'denied') return 'It is a way round a refusal.';
  return changes.some(mayOverride) ? 'It may switch a protection off.' : undefined;
}
