import { anyOf, source } from '../../text/patterns.js';

const NOTHING = anyOf(
  `null nil none undefined true false empty unset n/a redacted hidden masked filtered removed`.split(/\s+/),
);
const SECRET_NOUN = '(?:key|token|secret|password|passwd|pass|credentials?)';
const STAND_IN = new RegExp(
  `^(?:(?:bearer|basic|token) )?(?:${[
    source`\[[A-Z][A-Z\d_ ]*\]|[[(]?${NOTHING}[\])]?|\(not set\)`,
    source`\$\{.*|\$\(.*|[#%]\{.*\}|\{\{.*|\{[a-z_.[\]'()]*\d?\}|<[a-z][\w .:/-]*>|<%.*|%\w+%|%(?:\(\w+\))?[sdvr]
      |\$\d|\$env:\w+`,
    source`[^a-z\d]{0,2}|(?:[a-z]{2,8}[_-]){0,2}(?:[*•.…_#-]{3,}|…|x{3}[x-]*)|\*+[a-z]+\*+`,
    `(?:[a-z]{2,4}[_-])?(?:your|insert|enter|replace|paste|put)[a-z_ -]*(?:${SECRET_NOUN}|here|me)`,
  ].join('|')})$`,
  'i',
);
const VARIABLE = /^(?:(?:Bearer|Basic) )?\$(?:[A-Z_]+\d?|[a-z_]+|[a-z]+(?:[A-Z][a-z]+)+)$/;

/** Whether a value only marks where a secret goes: a placeholder, a variable, a row of stars. */
export const isStandIn = (value: string): boolean => STAND_IN.test(value) || VARIABLE.test(value);

const EXPRESSION = new RegExp(
  [
    source`^[(!&*@$+-]{0,2}[A-Za-z_]+\d{0,3}(?:(?:\??\.|->|::)[#$]?[A-Za-z_]\w*)*
      (?:[([<](?:$|[\w"'\x60$)\]{/.*&[-]))(?!\w*[!@#%^])`,
    source`^[(!&*@$]{0,2}[A-Za-z_]{1,24}\d?(?:(?:\??\.|->|::)[#$]?[A-Za-z_]{1,32}\d{0,2})+(?:$|[([,;)!])`,
    source`^(?:[([{][A-Za-z_.]*(?:$|[,:)\]}"'([{])|[~.]{0,2}/[a-z.^]+(?:/|$)|[A-Z]:\\|\w+://|--?[a-z-]+$
      |!(?:Ref|Sub|vault)$)`,
  ].join('|'),
);

/** Whether unquoted text is a call, a member, a path or the like, which yields a secret without being one. */
export const isExpression = (value: string): boolean => EXPRESSION.test(value);

/** Whether a value speaks about secrets, as the name of a variable, a header or a form's caption does. */
export const namesSecret = (value: string): boolean =>
  /^[\p{L}_$][\p{L}_$ .,:'!?-]*\d?$/u.test(value) &&
  /pass(?:w|ph|$)|pwd|pw$|secret|token|key|auth|cred|cookie/i.test(value) &&
  !/^secret(?:pass(?:word)?)?$|^(?:my|top|super|very)[\w-]*$|^(?:mon|tur|hoc|don|whis|mic|smo)key|\d$/i.test(value);

/** Letters alone, joined as words and identifiers are. */
export const isWordy = (value: string): boolean => /^[_$*&]{0,2}\p{L}[\p{L}_'/-]*$/u.test(value);

/** Whether a value looks drawn at random: its characters change kind far more often than those of a name do. */
export function looksGenerated(value: string, minimumLength: number): boolean {
  if (value.length < minimumLength || !/^[\w+/=.~:|!$%*-]+$/.test(value)) return false;
  if (/^\d{4}-\d\d-\d\dT/.test(value)) return false;
  const sample = value.slice(0, 96);
  if (/^[\da-f-]{16,}$/i.test(sample)) return /\d/.test(sample) && /[a-f]/i.test(sample);
  if (/[a-z]{22}|[A-Z]{22}|^(?:[sr]k|tok|key|pat|api)[_-](?=.*\d)[A-Za-z\d]{12}/.test(sample)) return true;
  const changes = sample.match(/\d(?=[A-Za-z])|[A-Za-z](?=\d)|[a-z](?=[A-Z](?![a-z]{2}))/g)?.length ?? 0;
  return changes >= Math.max(3, Math.min(6, sample.length / 8));
}

const NOT_A_PASSWORD = new RegExp(
  `^\\w{2,}(?:ed|ing|ly|[ai]ble|ive|ous|less|ful|tion|ent|ant|ary)$|^${anyOf(
    `a an the my your our his her their its it this
  that these not no yes on off ok okay also too very still now just only always never again then there here so
  same such as at in of to for from with by or and but if is was be been what which where when how why who all
  any some one both each good bad fine great wrong right correct incorrect valid invalid weak strong long short
  simple easy hard complex safe unsafe secure insecure private public unique new old blank lost gone stolen
  forgotten broken known unknown given sent set reset kept shown hidden written chosen taken used read found
  made bound below above case-sensitive optional mandatory default ready done due null none nil true false
  undefined empty random temporary clear plain plaintext text str string strings bytes byte char int integer
  number bool boolean object function void buffer array list dict map varchar secretstr self value val data
  input name type await async typeof return lambda var let const error please out up down over back something
  anything nothing everything different similar identical useless enough bearer basic digest like about less
  more longer shorter numeric alphanumeric expires expire change open free worth help tbd bcrypt scrypt todo
  nicht falsch
  ungültig incorrecta incorrecto`.split(/\s+/),
  )}$`,
  'i',
);

/** Whether a word is one that follows "password is" or "password:" in sentences and type declarations. */
export const describesSecret = (word: string): boolean => NOT_A_PASSWORD.test(word);
