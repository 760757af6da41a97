import { WORDS } from '#generated/words.js';
import { anyOf, anyWord, either, source } from '../../text/patterns.js';

const STORE = source`(?:op|vault|sm|gcpsm|awssm|ssm|secretsmanager|secretref|keyvault|keyring|env|file|ref\+\w+):[\w/.-]`;
const CLOUD_NAME = source`arn:aws[\w-]*:|projects/[^/\s]+/secrets/|@Microsoft\.KeyVault\(`;
const LOOKUP = source`(?:process\.env|import\.meta\.env|os\.environ|secrets(?=\.[A-Z_]+$))[./[]|%?env\(`;
const FILE = '/(?:run|var|etc|home|root|opt|usr|tmp|mnt|Users|secrets?)/';
const YAML_TAG = '!(?:secret|env_var|ENV|Ref|Sub|GetAtt|ImportValue|vault)(?: |$)';
/** The name of a variable, as in `"apiKey": "MAPS_API_KEY"`. */
const VARIABLE_NAME = source`(?:[A-Z][A-Z\d]*_){1,6}(?:KEY|TOKEN)$`;
/** A package may be named like a secret: `"cookie": "^0.7.1"`. */
const VERSION = source`(?:[~^]|[<>]=? ?)\d+\.\d+|\d\d?\.\d\d?\.\d\d?$`;
const SETTING = `${anyOf(WORDS.secret.settings)}$`;
const REFERENCE = new RegExp(`^${either(STORE, CLOUD_NAME, LOOKUP, FILE, YAML_TAG, VARIABLE_NAME, VERSION, SETTING)}`);

/** Whether a value says where a secret is kept or how it is handled, and is none itself. */
export const isReference = (value: string): boolean => REFERENCE.test(value);

const MAX_CAPTION_LENGTH = 200;
/** Words and small numbers. A word with a digit or a sign in it is more likely a password. */
const CAPTION_WORD = source`(?:[\p{L}\p{M}'’-]+|\d{1,2}(?![\dA-Za-z])|%?\{\{? ?\w+ ?\}\}?|%[sd])`;
const CAPTION_PART = new RegExp(source`^[(¿¡]?${CAPTION_WORD}?[).,:?!*…。、]{0,3}$`, 'u');
const UNSPACED_CAPTION = /^(?:API|[\u3001-\ud7ff]|\d{1,2}(?=[\u3001-\ud7ff])|[.,:?!])+$/;
const LABELS = [...WORDS.password.labels, ...WORDS.apiKey.labels];
const ONLY_LABEL = new RegExp(`^${anyOf([...LABELS, ...WORDS.token.labels])} ?[:*]?$`, 'i');
const HAS_LABEL = new RegExp(anyWord(LABELS), 'i');
const MESSAGE = new RegExp(`${anyWord(WORDS.secret.messages)}|(?![ -\\u3000])${anyOf(WORDS.secret.messages)}`, 'i');
const OPENS_WITH_VERB = new RegExp(`^${anyWord(WORDS.secret.links)}`);
/** People do choose `password`, `Secret`, `Password!` and `My secret password`, which no form would show. */
const CHOSEN = /^(?:[a-z-]+|[A-Z]+|Secret|\S+!)$|\b(?:[Mm]y|[Ss]uper|[Tt]op)\b/;

/** Whether a value is a form's caption or message about a secret, as a translation file holds under such a key. */
export function isCaption(value: string): boolean {
  if (value.length > MAX_CAPTION_LENGTH || CHOSEN.test(value)) return false;
  if (!value.split(' ').every((part) => CAPTION_PART.test(part) || UNSPACED_CAPTION.test(part))) return false;
  if (ONLY_LABEL.test(value)) return true;
  if (!/[ \u3001-\ud7ff]/.test(value)) return false;
  const message = MESSAGE.exec(value)?.[0];
  // A passphrase of random words may hold one such word by chance, but it does not begin as a sentence does.
  if (/^[a-z]/.test(value)) return message !== undefined && (message.includes(' ') || OPENS_WITH_VERB.test(value));
  return message !== undefined || HAS_LABEL.test(value);
}
