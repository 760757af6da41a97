type Tags = HTMLElementTagNameMap;

export function byId<Tag extends keyof Tags>(id: string, tag: Tag): Tags[Tag] {
  const found = document.querySelector<Tags[Tag]>(`${tag}#${id}`);
  if (!found) throw new Error(`The page has no ${tag}#${id}`);
  return found;
}

/** Strings become text nodes: nothing on this page is ever parsed as markup. */
export function create<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]>,
  ...children: (Node | string)[]
): Tags[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export interface Span {
  start: number;
  end: number;
}

/** The text, with each of the sorted and disjoint spans in an element of its own. */
export function withSpans<Each extends Span>(
  text: string,
  spans: readonly Each[],
  wrap: (part: string, span: Each, index: number) => Node,
): DocumentFragment {
  const fragment = document.createDocumentFragment();
  let done = 0;
  for (const [index, span] of spans.entries()) {
    fragment.append(text.slice(done, span.start), wrap(text.slice(span.start, span.end), span, index));
    done = span.end;
  }
  fragment.append(text.slice(done));
  return fragment;
}

/** A row of buttons of which at most one is pressed. Returns the way to say which. */
export function addChoices<Choice extends { name: string }>(
  row: HTMLElement,
  choices: readonly Choice[],
  onChoose: (choice: Choice) => void,
): (pressed: Choice | undefined) => void {
  const buttons = choices.map((choice) => create('button', { onclick: () => onChoose(choice) }, choice.name));
  row.append(...buttons);
  return (pressed) => {
    for (const [index, button] of buttons.entries()) button.ariaPressed = String(choices[index] === pressed);
  };
}

export const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;
