/** The name of each component of a field. Components without one, such as titles and codes, stay plain text. */
export type Components = readonly (string | undefined)[];

const NAME = 'full name';
const PHONE = 'phone';

/** The data types of HL7 version 2 that hold personal data, and the simple fields that do. */
const TYPES = {
  /** XPN: family, given and further names. */
  name: [NAME, NAME, NAME],
  /** XCN: a staff number, and then a name. */
  staff: ['employee id', NAME, NAME, NAME],
  /** XAD: street, further line, city, state and postcode. */
  address: ['address line', 'address line', 'address city', undefined, 'postal code'],
  /** XTN: the number as it is written, an email address in the fourth place, and the number without signs in the twelfth. */
  phone: Object.assign(new Array<string | undefined>(12), { 0: PHONE, 3: 'email', 11: PHONE }),
  birth: ['date of birth'],
  record: ['mrn'],
  ssn: ['ssn'],
  license: ['driver license'],
  policy: ['policy number'],
  employee: ['employee id'],
} satisfies Record<string, Components>;

/** For each segment, the numbers of its fields of each type. Those of organisations, such as an insurer's address, are left out. */
const SEGMENTS: Record<string, Partial<Record<keyof typeof TYPES, number[]>>> = {
  PID: {
    record: [2, 3, 4, 18, 21],
    name: [5, 6, 9],
    birth: [7],
    address: [11],
    phone: [13, 14, 40],
    ssn: [19],
    license: [20],
  },
  PD1: { staff: [4], record: [10] },
  MRG: { record: [1, 2, 3, 4, 5, 6], name: [7] },
  NK1: { name: [2, 26, 30], address: [4, 32], phone: [5, 6, 31], employee: [12], birth: [16], record: [33], ssn: [37] },
  GT1: { record: [2], name: [3, 4, 42, 45], address: [5], phone: [6, 7, 46], birth: [8], ssn: [12], employee: [19] },
  IN1: { name: [6, 16], policy: [8, 10, 36, 49], birth: [18], address: [19], staff: [30] },
  IN2: { employee: [1], ssn: [2], policy: [6, 8, 10, 26, 61], name: [7, 9, 22, 40, 49, 52], phone: [50, 53, 63] },
  IN3: { staff: [3, 8, 14, 25] },
  PV1: { record: [5, 19, 50], staff: [7, 8, 9, 17, 52] },
  PV2: { staff: [13] },
  EVN: { staff: [5] },
  ROL: { staff: [4], address: [11], phone: [12] },
  ORC: { staff: [10, 11, 12, 19], phone: [14], address: [24] },
  OBR: { staff: [10, 16, 28, 32, 33, 34, 35], phone: [17] },
  OBX: { staff: [16, 25] },
  DG1: { staff: [16] },
  PR1: { staff: [8, 11, 12] },
  FT1: { staff: [20, 21, 24] },
  RXA: { staff: [10] },
  RXD: { staff: [10] },
  RXE: { staff: [13, 14] },
  RXO: { staff: [14, 15] },
  TXA: { staff: [5, 9, 10, 11, 22, 23] },
  SCH: { staff: [12, 16, 20], phone: [13, 17, 21], address: [14, 18] },
  AIP: { staff: [3] },
  ARQ: { staff: [15, 19], phone: [16, 20], address: [17] },
  ACC: { staff: [7], address: [11] },
  IAM: { name: [14], staff: [18] },
  PDA: { staff: [5, 8] },
  PRD: { name: [2], address: [3], phone: [5] },
  CTD: { name: [2], address: [3], phone: [5] },
  QRD: { staff: [8] },
  STF: { employee: [2], name: [3], birth: [6], phone: [10], address: [11], license: [22] },
};

/** For each segment, the components of its fields by their numbers. */
export const FIELDS = new Map(
  Object.entries(SEGMENTS).map(([segment, types]) => {
    const fields = Object.entries(types).flatMap(([type, numbers]) =>
      numbers.map((number): [number, Components] => [number, TYPES[type as keyof typeof TYPES]]),
    );
    return [segment, new Map(fields)];
  }),
);
