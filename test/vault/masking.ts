/** A stand-in for masking: gives each value the next PERSON number, unless it has one. The result lists the names. */
export const adding = (values: string[]) => (mapping) => {
  const entries = [];
  const result = values.map((value) => {
    let [entry] = mapping.entriesFor(value);
    if (!entry) {
      entry = { type: 'PERSON', number: mapping.lastNumberOf('PERSON') + entries.length + 1, value };
      entries.push(entry);
    }
    return `PERSON_${entry.number}`;
  });
  return { additions: { entries, reserved: [] }, result };
};

export const add = (vault, sessionId: string | undefined, values: string[], options = {}) =>
  vault.update({ tenant: 'acme', sessionId, defaultTtlSeconds: 3600, ...options }, adding(values));

export async function lookUp(vault, sessionId: string, name: string, options = {}) {
  const { mapping } = await vault.read({ tenant: 'acme', sessionId }, { renew: false, ...options });
  return mapping.entryNamed(name)?.value;
}

export const names = (count: number, prefix = 'name') => Array.from({ length: count }, (_, i) => `${prefix} ${i}`);
