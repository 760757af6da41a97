import { memoized } from '../../support/memoized.js';
import { nameOfAnswer } from '../conversations/answers.js';
import { memberName } from '../field.js';
import { isChoice, isNameBeforeValue } from '../neighbour-names.js';
import { endsInLabel } from '../tables/headings.js';
import { giveName, type Node, TYPE_KEY, textOf } from './node.js';

const VALUE_KEY = /^(?:\w*(?:[a-z]V|_v)alue|[Vv]alues?|VALUE|val|[Aa]nswers?|response|value(?:String|Date)|default)$/;
/** The first are names by convention. The others count only if they hold a label. */
const NAME_KEY = /^(?:\w*(?:[a-z](?:Name|Key)|_(?:name|key))|name|key|field|label|question)$/i;
const OTHER_NAME_KEY =
  /^(?:title|text|prompt|id|ref|type|kind|system|url|attribute|property|header|\w*(?:label|title|type))$/i;
/** Most ids and titles differ from record to record, so it pays to turn them away before looking for a label. */
const IDENTIFIER = /\d{3}|^[\d.]*$/;
const MAX_MEMBERS = 32;
const MAX_NAME_LENGTH = 300;

const roleOf = memoized((key: string) => {
  if (VALUE_KEY.test(key)) return 'value';
  if (NAME_KEY.test(key)) return 'name';
  return OTHER_NAME_KEY.test(key) ? 'other' : undefined;
}, 2000);

/** The text of a member that may be a name. A form's answer may give its field as an object. */
const nameIn = (member: Node): string | undefined =>
  (textOf(member) ?? textOf(member.member(/^(?:title|label|name|ref)$/)))?.slice(0, MAX_NAME_LENGTH);

/** Names the value in `{"name": "password", "value": "…"}`, in whichever order they come. `key` is the object's own. */
export function namePair(object: Node, key: string | undefined): void {
  const members = object.children as Node[];
  if (members.length > MAX_MEMBERS) return;
  const values = members.filter(({ key = '' }) => roleOf(key) === 'value');
  if (values.length === 0) return;
  const [names, others]: [string[], string[]] = [[], []];
  for (const member of members) {
    const role = roleOf(member.key ?? '');
    const text = role === 'name' || role === 'other' ? nameIn(member) : undefined;
    if (text !== undefined && (role === 'name' || !IDENTIFIER.test(text)))
      (role === 'name' ? names : others).push(text);
  }
  const label = names.find(endsInLabel) ?? others.find(endsInLabel);
  // In `"phone": {"label": "home", "value": "…"}` the key says more than the name.
  const name = label ?? (key !== undefined && endsInLabel(key) ? key : names[0]);
  if (!name) return;
  for (const value of values) {
    const text = textOf(value) ?? '';
    const before = members[value.position - 1];
    // Renaming makes a call's `json` be read twice, and a document names the commonest kind of pair itself.
    const isPlainPair =
      label === undefined && !value.children && before?.text === name && isNameBeforeValue(before.key, name, value.key);
    if (isPlainPair || isChoice(name, text)) continue;
    const isAnswer = name.includes('?') || (/^[Aa]nswer|^response/.test(value.key ?? '') && label === undefined);
    const given = isAnswer ? nameOfAnswer(name, text) : name;
    if (given !== undefined && (label !== undefined || isAnswer || name === key || !members.some(isDescription)))
      giveName(value, given);
  }
}

/** Recognizers know more labels than the locales, so the value of such an object is left to be named by this neighbour. */
const isDescription = ({ key = '' }: Node): boolean => /^(?:type|kind|system)$/.test(key);

/** Gives the value in `"ssn": {"S": "…"}` the name of the member that holds it. */
export function nameTypedValues(object: Node, key: string | undefined): void {
  for (const member of object.children as Node[]) {
    const only = member.children?.length === 1 && !member.isList ? member.children[0] : undefined;
    if (only && member.key !== undefined && TYPE_KEY.test(only.key ?? '') && roleOf(member.key) !== 'value')
      giveName(member, memberName(member.key, key));
  }
}

const SECRET_TYPE = /^(?:Opaque$|kubernetes\.io\/|bootstrap\.kubernetes\.io\/|helm\.sh\/release)/;

/** Every value of a Kubernetes Secret is one, whatever its key. The items of a `SecretList` have only a `type`. */
export function nameSecretData(object: Node): void {
  const data = (object.children as Node[]).filter(({ key }) => key === 'data' || key === 'stringData');
  if (data.length === 0) return;
  const kind = object.member('kind')?.text;
  const isSecret = kind === undefined ? SECRET_TYPE.test(object.member('type')?.text ?? '') : kind === 'Secret';
  for (const { key, children = [] } of data)
    if (isSecret || key === 'stringData') for (const value of children) giveName(value, 'password');
}
