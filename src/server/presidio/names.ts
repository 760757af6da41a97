/** Presidio's names that cover more, or other, types than ours of the same name. */
const COVERS: Record<string, string[]> = {
  LOCATION: ['STREET_ADDRESS'],
  DATE_TIME: ['DATE_OF_BIRTH'],
  US_BANK_NUMBER: ['BANK_ACCOUNT'],
  US_PASSPORT: ['PASSPORT'],
  US_DRIVER_LICENSE: ['DRIVER_LICENSE'],
  UK_POSTCODE: ['STREET_ADDRESS'],
  DE_PLZ: ['STREET_ADDRESS'],
};

const covered = (name: string): string[] => (Object.hasOwn(COVERS, name) ? (COVERS[name] as string[]) : []);

export const supportedNames = (types: Iterable<string>): string[] => [...new Set([...types, ...Object.keys(COVERS)])];

/** Our types for the names that a client asks for. Like Presidio, it passes over a name that it does not have. */
export const typesFor = (names: readonly string[], known: ReadonlySet<string>): string[] =>
  names.flatMap((name) => [name, ...covered(name)]).filter((type) => known.has(type));

/** What to call a type: the name that it was asked for by, or else Presidio's if there is one. */
function nameFor(type: string, asked: readonly string[]): string {
  if (asked.includes(type)) return type;
  return [...asked, ...Object.keys(COVERS)].find((name) => covered(name).includes(type)) ?? type;
}

/** `nameFor`, worked out once for each type, since a client may ask for thousands of names. */
export function namer(asked: readonly string[]): (type: string) => string {
  const names = new Map<string, string>();
  return (type) => {
    if (!names.has(type)) names.set(type, nameFor(type, asked));
    return names.get(type) as string;
  };
}
