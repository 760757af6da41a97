import { matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Finder } from '../recognizers/recognizer.js';
import type { TokenizedField } from '../tokenized-field.js';
import { quotedAt } from './quoted-value.js';
import { describesSecret, isStandIn, looksChosen, looksStrong, namesSecret } from './value-shapes.js';

/** The rest of a function's name and its bracket, or a tuple that is assigned: `auth=(`, `'auth' => [`. */
const CALL = /(?<call>(?:\.\w{1,12}|\w{0,30})\()|["']? ?(?:=>?|:) ?[([]/y;
const NAME_BEFORE = /(?<=(?<name>[\w.]{0,40}))/y;
const SPACE = /\s{0,80}(?:[bru@](?=["']))?/y;
const STRING = source`"[^"\n]{0,200}"|'[^'\n]{0,200}'`;
const OTHER_ARGUMENT = new RegExp(
  source`(?:[^\n,()[\]{}"']|${STRING}|[([](?:[^\n()[\]"']|${STRING}){0,80}[)\]]){1,80}`,
  'y',
);
const COMMA = /(?:\.(?:toCharArray|encode|getBytes)\(\))?\s{0,80},/y;
const MAX_ARGUMENTS = 4;

/** Functions that are known to take the password at this index, where even a plain word is one. */
const PLACES: [name: RegExp, index: number][] = [
  [
    /(?:getConnection|mysqli?(?:_p?connect)?|PDO|Sequelize|create_(?:super)?user|ftp_login|ldap_bind|(?:mysql|MySQLdb|DBI)\.connect)$/,
    2,
  ],
  [/(?:(?:Basic|Digest|Ntlm|Proxy)_?Auth\w*|(?:Network|Plain|Password)Credentials?|PasswordAuthentication\w*)$/i, 1],
  [/(?:\.login|(?:^|_)auth|Credentials\.basic|WiFi\.begin|bind_s|WithEmailAndPassword)$/, 1],
];
const TAKES_LOGIN =
  /^bcrypt\.|^jwt\.(?:sign|verify|encode|decode)$|create_?user|log[io]n|sign_?in|auth(?!or)|credential|password|(?:connect|connection|bind|basic)$/i;

/** The first arguments after the bracket that ends at `start`: the content of each that is a string. */
function stringArguments(tokenized: TokenizedField, start: number): (Span | undefined)[] {
  const { text } = tokenized;
  const strings: (Span | undefined)[] = [];
  for (let offset = start; strings.length < MAX_ARGUMENTS; offset = COMMA.lastIndex) {
    offset += matchAt(SPACE, text, offset)?.[0].length ?? 0;
    const string = quotedAt(tokenized, offset);
    if (!string && !matchAt(OTHER_ARGUMENT, text, offset)) break;
    strings.push(string);
    if (!matchAt(COMMA, text, string ? string.end + 1 : OTHER_ARGUMENT.lastIndex)) break;
  }
  return strings;
}

const mayBePassword = (value: string): boolean =>
  value.length >= 4 && !namesSecret(value) && !describesSecret(value) && !/^\/|:\/\/|@.*\.[a-z]+$/.test(value);

export const findCallPasswords: Finder = (tokenized, { triggers }) => {
  const { text } = tokenized;
  const found: Span[] = [];
  let lastBracket = 0;
  for (const trigger of triggers) {
    const call = matchAt(CALL, text, trigger.end);
    if (!call || CALL.lastIndex === lastBracket) continue;
    lastBracket = CALL.lastIndex;
    const nameEnd = call.groups?.call ? lastBracket - 1 : trigger.end;
    const name = matchAt(NAME_BEFORE, text, nameEnd)?.groups?.name ?? '';
    const place = PLACES.find(([pattern]) => pattern.test(name))?.[1];
    if (place === undefined && !TAKES_LOGIN.test(name)) continue;
    // A list under such a name, or the arguments of `connect`, may hold anything.
    const isTuple = !call.groups?.call;
    const isLoose = isTuple || /(?:connect|connection|bind|user)$|^jwt/i.test(name);
    const strings = stringArguments(tokenized, lastBracket);
    for (const [index, string] of strings.entries()) {
      const value = string ? text.slice(string.start, string.end) : '';
      // The first argument is the user or the host, unless the function only hashes a password.
      if (!string || (index === 0 && !name.startsWith('bcrypt')) || isStandIn(value)) continue;
      const isInPlace = index === place && (!isTuple || (strings.length === 2 && call[0].endsWith('(')));
      const looksLikeOne = isLoose && index !== place ? looksStrong(value) : looksChosen(value);
      if (looksLikeOne || (isInPlace && mayBePassword(value))) found.push(string);
    }
  }
  return found;
};
