import type { Sources } from '../sources.js';
import { type Draw, latinNames, mix } from './pools.js';

/**
 * Foreign names as a script writes them. `attested` are real spellings, whose parts `separator` joins; `spell` adds as many
 * more as there are names in Latin letters.
 */
export function foreignNames(
  sources: Sources,
  spell: (name: string) => string,
  attested: string[],
  separator: string,
): Draw {
  const { random } = sources;
  const latin = latinNames(sources);
  const attestedPart = (place: number) => random.pick(attested).split(separator).at(place) ?? '';
  const given = mix(random, [1, () => spell(latin.given())], [1, () => attestedPart(0)]);
  const surname = mix(random, [3, () => spell(latin.surname())], [2, () => attestedPart(-1)]);
  return mix(
    random,
    [11, () => given() + separator + surname()],
    [1, () => [given(), given(), surname()].join(separator)],
    [2, () => random.pick(attested)],
    [2, given],
    [4, surname],
  );
}
