import { isDue, type Work } from '../../support/work.js';
import { nameFhirElement } from './fhir.js';
import { nameSpeakers, namingAnswers } from './messages.js';
import type { Node } from './node.js';
import { namePair, nameSecretData, nameTypedValues } from './pairs.js';
import { mayListColumns, namingResultSet, namingRowList } from './result-sets.js';

/** Some key of every layout that the rules know. Data without one is not read as a tree, which would slow it. */
export const HINT_KEYS =
  String.raw`(?:\w{0,30}(?:[a-z]V|_v)alue|[Vv]alues?|VALUE|val|[Aa]nswers?|response|[SNv]|SS|\$date|\$numberLong|
  [Cc]ol(?:umn)?s|[Cc]olumn_?[NnHhIiMm]\w{3,8}|[Rr]ows|fields|[Hh]eaders?|schema|rowType|stringData|apiVersion|resourceType|
  from_id|actor_id|real_name|timestamp_ms|discriminator|speaker|sender)`.replace(/\n */g, '');
/** The same for values: a Secret's kind or type, and a model's role. */
export const HINT_VALUES = 'Secret SecretList Opaque assistant model ai bot gpt agent ASSISTANT CHATBOT AGENT'.split(
  ' ',
);

interface Visit {
  node: Node;
  /** Its own key, or that of the list that it is in. */
  key: string | undefined;
  /** The type of the FHIR resource that it lies in. */
  resourceType: string | undefined;
}

/** Applies the rules to a tree from the top down. Returns the values that they have named. */
export function* namingTree(root: Node): Work<Node[]> {
  const named: Node[] = [];
  const waiting: Visit[] = [{ node: root, key: root.key, resourceType: undefined }];
  for (let visit = waiting.pop(); visit; visit = waiting.pop()) {
    const { node, key } = visit;
    const children = node.children ?? [];
    const resourceType = node.member('resourceType')?.text ?? visit.resourceType;
    const hasContainers = children.some((child) => child.children !== undefined);
    if (node.isList && hasContainers) {
      yield* namingRowList(node);
      yield* namingAnswers(node);
    } else if (!node.isList && children.length > 0) {
      if (resourceType !== undefined && key !== undefined) nameFhirElement(node, key, resourceType);
      nameSpeakers(node);
      namePair(node, key);
      if (hasContainers) {
        nameSecretData(node);
        if (mayListColumns(node)) yield* namingResultSet(node);
        nameTypedValues(node, key);
      }
    }
    for (const child of children) {
      if (child.children) waiting.push({ node: child, key: child.key ?? key, resourceType });
      else if (child.name !== undefined && child.at >= 0) named.push(child);
    }
    if (isDue(children.length)) yield;
  }
  return named;
}
