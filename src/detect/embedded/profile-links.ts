import { WORDS } from '#generated/words.js';
import { either, matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Finder } from '../recognizers/recognizer.js';
import { HANDLE_LETTER, holdsFullName, isPlainWords, isSharedAccount } from './handles.js';

const PAGES = new Set(WORDS.username.pages);
const HANDLE = source`(?<handle>(?:\p{Lo}{2,12}-?)?${HANDLE_LETTER}(?:(?:${HANDLE_LETTER}|[.-]){0,98}${HANDLE_LETTER})?)`;
const HOST_BEFORE = /(?<=(?<![\w-])([\w-]{1,63}\.[a-z]{2,12}))/iy;

/** Only people have a page at these. */
const PERSONAL_PAGES = either(
  source`linkedin\.com/(?:in|pub|mwlite/in)/|xing\.com/profile/|researchgate\.net/profile/|orcid\.org/(?=\d{4}-)`,
  source`facebook\.com/(?:profile\.php\?id=|people/)|reddit\.com/u(?:ser)?/|discord(?:app)?\.com/users/`,
  source`(?:stackoverflow|stackexchange|superuser|serverfault|askubuntu)\.com/users/(?=\d)|quora\.com/profile/`,
  source`paypal\.me/|paypal\.com/paypalme/|venmo\.com/(?:u/)?|cash\.app/\$|revolut\.me/|snapchat\.com/add/`,
  source`line\.me/(?:R/)?ti/p/~?|weibo\.com/u/|zhihu\.com/people/|steamcommunity\.com/(?:id|profiles)/|about\.me/`,
  source`google\.com/citations\?(?:hl=[\w-]{2,5}&)?user=|strava\.com/athletes/|spotify\.com/user/|keybase\.io/`,
);
/** Companies and products have pages at these too. */
const SOCIAL_PAGES = either(
  source`(?:facebook|fb|instagram|twitter|x|vk|pinterest|calendly|soundcloud|dribbble|patreon|ko-fi)\.com/@?`,
  source`(?:t|m|fb|telegram)\.me/|(?:tiktok|youtube|medium|threads|substack)\.com/@|threads\.net/@|youtube\.com/user/`,
  source`behance\.net/|twitch\.tv/|linktr\.ee/|bsky\.app/profile/|npmjs\.com/~`,
);
const CODE_HOSTS = source`(?:github|gitlab|kaggle)\.com/|bitbucket\.org/|codeberg\.org/|huggingface\.co/`;
const ANY_SITE = source`[\w.-]{1,80}(?:/[\w-]{1,20})?/(?:@|~|(?:u|users?|profiles?|people|members?|authors?|staff|team)/)`;

const isPage = (handle: string): boolean =>
  PAGES.has(handle.toLowerCase()) || /\.(?:php|html?|js|txt|ico)$/.test(handle);
const isPersonal = (handle: string): boolean => !isPlainWords(handle);

const LINKS: [pattern: string, accepts: (handle: string) => boolean][] = [
  // Stack Overflow has a number before the name, and Facebook one after it.
  [source`${PERSONAL_PAGES}(?<handle>\d{1,12}/[\p{L}\d-]{1,60}|[\p{L}-]{1,60}/\d{10,20})`, () => true],
  [`${PERSONAL_PAGES}${HANDLE}`, () => true],
  [`${SOCIAL_PAGES}${HANDLE}`, isPersonal],
  // A link that goes on to a repository is a project's, unless its owner is plainly a person.
  [source`(?:${CODE_HOSTS})${HANDLE}(?![\w-]|\.\w|/[\w.{$<*])`, isPersonal],
  [source`(?:${CODE_HOSTS})(?=[a-z]{2,20}[.-])${HANDLE}`, holdsFullName],
  [`${ANY_SITE}${HANDLE}`, holdsFullName],
];
const PATTERNS = LINKS.map(([pattern, accepts]) => ({ pattern: new RegExp(pattern, 'iuy'), accepts }));

function handleAt(text: string, host: number): Span | undefined {
  for (const { pattern, accepts } of PATTERNS) {
    const handle = matchAt(pattern, text, host)?.groups?.handle;
    if (handle === undefined || isSharedAccount(handle) || isPage(handle) || !accepts(handle)) continue;
    return { start: pattern.lastIndex - handle.length, end: pattern.lastIndex };
  }
  return undefined;
}

/** The handles in links to people's profiles. Each trigger holds the slash after a host. */
export const findProfileLinks: Finder = ({ text }, { triggers }) =>
  triggers.flatMap(({ start }) => {
    const slash = text.indexOf('/', start);
    const host = matchAt(HOST_BEFORE, text, slash)?.[1];
    return (host && handleAt(text, slash - host.length)) || [];
  });
