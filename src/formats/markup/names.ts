import { memberName } from '../field.js';
import { isLikeLabel } from './tables.js';
import type { Attribute, Tag } from './tags.js';
import { isLayout } from './vocabulary.js';

/** Attributes and elements whose text is the name of a value beside it, and those that hold such a value. */
const NAMES_A_VALUE = /^(?:(?:[a-z]+[-_]?)?(?:name|key)|k|label|field|property|itemprop)$/i;
const IS_THE_VALUE = /^(?:(?:[a-z]+[-_]?)?values?|v|val|content|string|integer|real|date|data|text)$/i;
const SAYS_WHAT = /^(?:type|kind|id|code|system|autocomplete|aria-label|placeholder|data-label)$/i;
const PERSONAL_NAME = /^(?:first|last|full|given|family|middle|sur|display|user)/i;
const CONTROLS = /^(?:input|textarea|select|output)$/;
const TYPED_INPUTS: Record<string, string> = { password: 'password', email: 'email', tel: 'phone' };
const SHOWS_CAPTION = /^(?:submit|button|reset|checkbox|radio|image)$/i;
const MAX_NAME_LENGTH = 100;

/** Without the prefix of its namespace. */
export const localName = (name: string): string => name.slice(name.lastIndexOf(':') + 1);

export const namesAValue = (name: string): boolean => NAMES_A_VALUE.test(name) && !PERSONAL_NAME.test(name);
export const isTheValue = (name: string): boolean => IS_THE_VALUE.test(name);
export const isControl = ({ name }: Tag): boolean => CONTROLS.test(name.toLowerCase());

export const attributeOf = ({ attributes }: Tag, wanted: string): string | undefined =>
  attributes.find(({ name }) => name.toLowerCase() === wanted)?.value;

/** What a tag's attributes call its value, as `key` does in `<add key="Password" value="…"/>`. */
export function givenName(tag: Tag): string | undefined {
  const type = attributeOf(tag, 'type')?.toLowerCase() ?? '';
  if (isControl(tag) && Object.hasOwn(TYPED_INPUTS, type)) return TYPED_INPUTS[type];
  const usable = tag.attributes.filter(({ value }) => value !== '' && value.length <= MAX_NAME_LENGTH);
  const named = usable.find(({ name }) => namesAValue(localName(name)));
  const described = usable.find(({ name }) => SAYS_WHAT.test(name) && !(isControl(tag) && name === 'type'));
  // The id of a part of a page names that part, and not its text: `<div id="password">` holds a whole form.
  const isPartOfPage = isLayout(tag.name.toLowerCase()) && !isControl(tag) && described?.name !== 'data-label';
  return (named ?? (isPartOfPage ? undefined : described))?.value;
}

/** The names of an attribute's value. `around` are those that a label or a cell gives to a form's control. */
export function attributeNames(
  tag: Tag,
  { name }: Attribute,
  given: string | undefined,
  around: () => string[],
): string[] {
  const own = localName(name);
  const isPage = isLayout(tag.name.toLowerCase());
  const plain = memberName(own, isPage ? undefined : localName(tag.name));
  if (isControl(tag) && own.toLowerCase() === 'value')
    return SHOWS_CAPTION.test(attributeOf(tag, 'type') ?? '') ? [] : [...(given ? [given] : []), ...around()];
  if (given !== undefined && isTheValue(own)) return [given, plain];
  // Here `name` is that of a setting or a control, and not of a person.
  const isOfValue = (): boolean =>
    isPage || tag.attributes.slice(0, 16).some((other) => isTheValue(localName(other.name)));
  return namesAValue(own) && isOfValue() ? [] : [plain];
}

/** Whether a text of a page is the caption of the next, as in `<div>Date of birth</div><div>3 May 1984</div>`. */
export const isCaptionOf = (caption: string | undefined, text: string | undefined): caption is string =>
  isLikeLabel(caption) &&
  text !== undefined &&
  (caption.endsWith(':') || (/\d/.test(text) && text.split(' ').length <= 5));
