import { fold } from '../../text/characters.js';
import { anyOf } from '../../text/patterns.js';

/**
 * What a label says of its value. `person`: it is a name (`last_name`). `role`: it is a name if it looks like one
 * (`Customer`). `name`: it names somebody or something. `thing`: it names something else (`fileName`).
 */
export type LabelKind = 'person' | 'role' | 'name' | 'thing' | 'title';

const ROLE = anyOf(
  `patient pt customer client employee applicant candidate passenger traveller traveler guest student pupil teacher
  member subscriber insured claimant beneficiary nominee holder cardholder accountholder policyholder payee payer
  borrower guarantor tenant landlord buyer seller sender recipient addressee attn attention contact kin spouse wife
  husband father mother parent guardian child dependent witness plaintiff defendant petitioner respondent attorney
  physician doctor surgeon attending nurse provider author owner manager supervisor assignee reporter reviewer
  approver requester caller driver attendee visitor signatory signer person people by`.split(/\s+/),
);
const PART = anyOf(
  `first last given family middle maiden full legal birth preferred real christian nick sur fore f l my his her your`.split(
    /\s+/,
  ),
);
const THING = anyOf(
  `file dir directory folder path tool function func method class module package pkg library host server domain
  product item brand model company business organization organisation org bank project repo repository branch app application
  service table column field database db schema bucket queue topic event metric job task container image cluster pod
  node device plan tag key type variable property attribute element font theme city country state street place store
  shop hotel school team group channel role category template process plugin dependency dependencie drug medication test`.split(
    /\s+/,
  ),
);

const PERSONAL = new RegExp(
  `(?:^| )(?:(?:${PART}|${ROLE}(?: ?s)?) ?names?|name (?:of (?:the )?${ROLE}|on (?:the )?(?:card|account))|` +
    `name (?:given|family|first|last)|vorname|nachname|prenom|nom de famille|apellidos?|nombre completo|` +
    `cognome|sobrenome|nome completo|me llamo|je m appelle|ich hei(?:ss|ß)e|mein name|mera naam|фамилия|фио|` +
    'отчество|меня зовут|اسمي|मेरा नाम)$|(?:姓名|氏名|お名前|私の名前は|我叫|我的名字是|성명|제 이름은)$',
);
// In code these own names of their own: a `client` or a `parent` is rarely a person there.
const TECHNICAL_ROLE =
  /(?:^| )(?:client|parent|child|driver|provider|tenant|member|caller|owner|manager|reporter|by|sender|subscriber)(?: ?s)? ?name$/;
const OF_THING = new RegExp(`(?:^| )${THING}s? ?(?:full )?name$`);
const ENDS_IN_ROLE = new RegExp(`(?:^| )${ROLE}s?$`);
const USER_NAME = /(?:^| )(?:user|display|profile|billing|shipping|account)s? name$/;
const BARE_NAME = /(?:^| )(?:names?|nombre|nome?|naam)$|(?:名前|名字|이름|ชื่อ)$/;
// Programs are written in English, so in these scripts a bare "name" is most often a form's.
const NAME_ON_FORM = /(?:^| )(?:имя|الاسم|اسم|नाम|שם|ονομα)$/;
const ONLY_ROLE = new RegExp(`^${ROLE}$`, 'i');
const MAX_CACHED = 2000;

/** `customer.firstName`, `"customer": {"first_name` and `Customer first name` all become the last. */
const toWords = (label: string): string =>
  fold(label.replace(/(?<=[a-z])(?=[A-Z])/g, ' '))
    .replace(/[\s!-`{-¿”]+/g, ' ')
    .trim();

function classify(words: string): LabelKind | undefined {
  if (OF_THING.test(words)) return 'thing';
  if (TECHNICAL_ROLE.test(words) || USER_NAME.test(words)) return 'role';
  if (PERSONAL.test(words)) return 'person';
  if (ENDS_IN_ROLE.test(words) || NAME_ON_FORM.test(words)) return 'role';
  return BARE_NAME.test(words) ? 'name' : undefined;
}

export const isRole = (word: string): boolean => ONLY_ROLE.test(word);

/** The kind of a label in a text, given with the few words before it. */
export const kindOfLabel = (label: string): LabelKind | undefined => classify(toWords(label));

const fieldKinds = new Map<string, LabelKind | undefined>();

/** The kind of a JSON key or a column header, after its parent's. */
export function kindOfField(field: string): LabelKind | undefined {
  const known = fieldKinds.get(field);
  if (known || fieldKinds.has(field)) return known;
  const kind = kindOfLabel(field.slice(-80));
  if (fieldKinds.size >= MAX_CACHED) fieldKinds.clear();
  fieldKinds.set(field, kind);
  return kind;
}
