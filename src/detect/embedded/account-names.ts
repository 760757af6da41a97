import { either, matchesIn, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Finder } from '../recognizers/recognizer.js';
import { windowsAround } from '../recognizers/windows.js';
import { HANDLE_LETTER, holdsFullName, isPlainWords, isSharedAccount } from './handles.js';

const SLASH = source`(?:/|\\{1,8})`;
const ACCOUNT = source`(?:\p{Lo}{2,12}(?=[/\\])|${HANDLE_LETTER}(?:(?:${HANDLE_LETTER}|[.~-]|(?<=\b[Oo])'){0,38}${HANDLE_LETTER})?)`;
/** Windows allows spaces. Without a slash after them, only capitals show that the next word belongs to the name. */
const SPACED_ACCOUNT = source`${ACCOUNT}(?:(?: ${ACCOUNT}){1,3}(?=\\)|(?<=\p{Lu}\p{Ll}{1,20}) \p{Lu}\p{Ll}{1,20}(?![\p{LC}:]))?`;
/** Where an absolute path may begin: not inside another path, a host's name or a word, but after a flag such as `-I`. */
const ROOT = source`(?<=^|[^\p{LC}\d_./\\~)\]}*-]|file:/{0,2}|(?:^|\s)-[A-Za-z]|\\[nt])`;
const MOUNT = source`(?:/(?:usr|var|export|nfs|net|afs|data|mnt|srv|gpfs|global|cluster|private|host|u)\d?(?:/[\w.-]{1,30})?|/System/Volumes/Data|/Volumes/[^/\n]{1,30}|/@fs)?`;
const DRIVE = source`(?:(?<![A-Za-z])[A-Za-z][:$]|${ROOT}(?:/mnt|/cygdrive|/host_mnt)?/[A-Za-z]|%[A-Za-z]{4,12}%|HarddiskVolume\d{1,2})`;
const UNIX_FOLDER = either(
  source`${ROOT}${MOUNT}/homes?/(?:[A-Z]{2,15}[/\\](?=[a-z])|[a-z]/)?`,
  source`\\wsl[$.][\w.\\-]{1,50}\\home\\{1,2}`,
  source`${ROOT}(?:/var(?:/spool)?/mail/|/run/media/|/media/(?=[\w.-]{1,32}/[A-Z\d]))`,
  source`\\(?:[Hh]omes?|[Uu]sers)\$\\{1,2}|(?<![^\s"'=:])~(?=[a-z][\w.-]{1,31}/)|pytest-of-`,
);

interface Place {
  pattern: RegExp;
  accepts: (account: string) => boolean;
}

const place = (pattern: string, accepts: Place['accepts']): Place => ({ pattern: new RegExp(pattern, 'dgu'), accepts });
const isFile = (account: string): boolean =>
  /\.(?:html?|php|aspx?|jsp|[jt]sx?|vue|css|json|md|txt|png|jpg|svg|py)$/.test(account);
/** Services have homes too, under any name, and sites have pages such as `/home/settings`. */
const isPersonal = (account: string): boolean => !isPlainWords(account) && !isFile(account);

const PLACES = [
  // In a quoted string the `\t` of `\Users\tom` has been read as a tab, and so is part of the name.
  place(
    source`(?:${DRIVE}${SLASH}|(?<![\w\\])\\{1,2})(?:[Uu]sers|USERS|Documents and Settings)(?:${SLASH}|(?=[\t\n\r]\p{L}))
      (?<account>[\t\n\r]?${SPACED_ACCOUNT})`,
    (account) => !isFile(account),
  ),
  place(source`${ROOT}${MOUNT}/Users/(?<account>${ACCOUNT})`, (account) =>
    /^\p{Ll}/u.test(account) && !/^[\da-f-]{16,}$/.test(account) ? !isFile(account) : isPersonal(account),
  ),
  place(`${UNIX_FOLDER}(?<account>${ACCOUNT})`, isPersonal),
  // OneDrive for work writes its owner's email address with underscores.
  place(source`sharepoint\.com/(?::\w:/\w/)?personal/(?<account>\w{3,100})`, () => true),
  // Tools name a folder after a project's path, with hyphens for its slashes.
  place(source`/-Users-(?<account>\w{2,32})`, isPersonal),
  // The prompts of Debian, Red Hat and Git for Windows.
  place(source`(?<![\w.@-])(?<account>${ACCOUNT})@[\w.-]{1,63}(?::~|(?: [^\s\]]{1,60})\]\$| MINGW)`, isPersonal),
  // Anywhere else, such as in a site's routes or under an unknown mount, it takes a full name.
  place(
    source`(?:[Uu]sers|homes?)${SLASH}(?<account>${ACCOUNT})`,
    (account) => holdsFullName(account) && !isFile(account),
  ),
];

const LOST_LETTERS: Record<string, string> = { '\t': 't', '\n': 'n', '\r': 'r' };

/** The accounts of people in the paths of home folders and in shell prompts. */
export const findAccountNames: Finder = ({ text, normalized }, { triggers }) => {
  const found: Span[] = [];
  for (const window of windowsAround(text, triggers, 32, 32)) {
    const near = text.slice(window.start, window.end);
    for (const { pattern, accepts } of PLACES) {
      for (const { indices, groups } of matchesIn(pattern, near)) {
        const [start, end] = (indices?.groups?.account ?? []).map((offset) => window.start + offset) as [
          number,
          number,
        ];
        const written = groups?.account ?? '';
        const account = written.replace(/^\s/, (control) => LOST_LETTERS[control] ?? '');
        if (account !== written && !normalized.isEscaped(start)) continue;
        if (!isSharedAccount(account) && accepts(account)) found.push({ start, end });
      }
    }
  }
  return found;
};
