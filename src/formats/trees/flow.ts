import { Node } from './node.js';

const STRING = String.raw`"(?:[^"\\\n]|\\.){0,8000}"|'(?:[^'\\\n]|\\.|''){0,8000}'`;
const BARE = String.raw`[^\s,:=[\]{}"'](?:[^\n,:=[\]{}"']|:(?![\s"'[{])|=(?=[=,}\s])(?<! =))*`;
const TOKEN = new RegExp(String.raw`[[\]{},\n]|=>|[:=]|${STRING}|${BARE}`, 'g');
const MAX_DEPTH = 64;

/**
 * Reads what stands in brackets as YAML, Python, JavaScript, Ruby or HCL would, whatever lies around it. Each value's `at` is
 * its offset, plus `shift`. In code a value without quotes is a variable, so only with `takesBareWords` does it get a text.
 * Yields each outermost tree, and nothing now and then.
 */
export function* flowTrees(text: string, shift: number, takesBareWords: boolean): Generator<Node | undefined> {
  const open: Node[] = [];
  let key: string | undefined;
  /** The last string or word, until what follows shows whether it is a key. */
  let last: { text: string; at: number; isValue: boolean } | undefined;
  function add(): Node {
    const node = new Node(open.at(-1), open.at(-1)?.isList ? undefined : key);
    key = undefined;
    return node;
  }
  function settle(): void {
    const node = last && add();
    if (last?.isValue) node?.asScalar(last.text, last.at);
    last = undefined;
  }

  const token = new RegExp(TOKEN);
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const { 0: found, index } = match;
    if (found === '[' || found === '{') {
      settle();
      if (open.length >= MAX_DEPTH) yield open.splice(0)[0];
      open.push(add().asContainer(found === '['));
    } else if (open.length === 0) {
      // An apostrophe in the prose before a bracket opens no string.
      if (/^["']/.test(found)) token.lastIndex = index + 1;
    } else if (found === ']' || found === '}') {
      settle();
      const closed = open.pop();
      if (open.length === 0) yield closed;
    } else if (found === ',' || found === '\n') settle();
    else if (found === ':' || found === '=' || found === '=>') [key, last] = [last?.text ?? key, undefined];
    else {
      const isQuoted = /^["']/.test(found);
      // A prefix such as Python's `u` or `b` is no value of its own.
      if (last?.isValue) settle();
      const body = isQuoted ? found.slice(1, -1) : found.trimEnd();
      last = {
        text: body,
        at: shift + index + (isQuoted ? 1 : 0),
        isValue: isQuoted || takesBareWords || /^\d+$/.test(body),
      };
    }
    if (found === '\n' || found === ',') yield undefined;
  }
  settle();
  yield open[0];
}
