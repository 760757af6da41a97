import { giveName, type Node } from './node.js';

const PERSON = 'full name';
const PERSON_RESOURCE = /^(?:Patient|Person|RelatedPerson|Practitioner|FamilyMemberHistory)$/;
const REFERS_TO_PERSON = /(?:^|\/)(?:Patient|Person|RelatedPerson|Practitioner)(?:[/?]|$)/;
const ALWAYS_A_PERSON = /^(?:patient|beneficiary|subscriber|individual|practitioner)$/;
const MAY_BE_A_PERSON =
  /^(?:subject|actor|performer|author|requester|recorder|asserter|generalPractitioner|policyHolder|who|sender|recipient|provider)$/;
/** What the identifiers of each kind of resource are, unless they say otherwise. */
const IDENTIFIERS: Record<string, string> = {
  Patient: 'mrn',
  Person: 'mrn',
  RelatedPerson: 'mrn',
  Encounter: 'mrn',
  Account: 'mrn',
  Practitioner: 'provider number',
  Coverage: 'policy number',
};
/** By the code of an identifier's type, or by the address of its system. */
const IDENTIFIER_KINDS: [RegExp, string][] = [
  [/^SS$|us-ssn|2\.16\.840\.1\.113883\.4\.1$/, 'ssn'],
  [/^DL$/, 'driver license'],
  [/^PPN$|passport/, 'passport'],
  [/^(?:MB|SN|MC|MA)$/, 'policy number'],
  [/^TAX$/, 'tax id'],
  [/^NPI$|us-npi/, 'npi'],
];
const ADDRESS: Record<string, string> = {
  text: 'address line',
  line: 'address line',
  city: 'address city',
  district: 'address city',
  postalCode: 'postal code',
};

function nameIdentifier(identifier: Node, usual: string): void {
  const code = identifier.member('type')?.member('coding')?.items[0]?.member('code')?.text ?? '';
  const system = identifier.member('system')?.text ?? '';
  const kind = IDENTIFIER_KINDS.find(([pattern]) => pattern.test(code) || pattern.test(system));
  giveName(identifier.member('value'), kind?.[1] ?? usual);
}

function nameReference(reference: Node, key: string): void {
  const target = reference.member('type')?.text ?? reference.member('reference')?.text ?? '';
  const isUnsaid = !/^[A-Z]\w+(?:[/?]|$)|^http/.test(target);
  if (REFERS_TO_PERSON.test(target) || (isUnsaid && (ALWAYS_A_PERSON.test(key) || key === 'subject'))) {
    giveName(reference.member('display'), PERSON);
    const identifier = reference.member('identifier');
    if (identifier) nameIdentifier(identifier, 'mrn');
  } else if (isUnsaid && MAY_BE_A_PERSON.test(key)) giveName(reference.member('display'), 'contact');
}

/** Names the members of an object that lies under `key` in a FHIR resource of the given type. */
export function nameFhirElement(element: Node, key: string, resourceType: string): void {
  const isOfPerson = PERSON_RESOURCE.test(resourceType);
  if (key === 'name' || key === 'valueHumanName') {
    if (isOfPerson || element.member(/^(?:family|given)$/))
      for (const part of ['text', 'family', 'given']) giveName(element.member(part), PERSON);
  } else if (key === 'telecom') {
    const system = element.member('system')?.text ?? 'phone';
    giveName(element.member('value'), /^(?:phone|fax|pager|sms)$/.test(system) ? 'phone' : system);
  } else if (key === 'identifier') {
    if (Object.hasOwn(IDENTIFIERS, resourceType)) nameIdentifier(element, IDENTIFIERS[resourceType] as string);
  } else if (key === 'address' || key === 'valueAddress') {
    for (const [part, name] of isOfPerson ? Object.entries(ADDRESS) : []) giveName(element.member(part), name);
  } else nameReference(element, key);
}
