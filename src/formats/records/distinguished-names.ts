import type { Annotator } from '../format.js';

const HAS_NAME = /, ?(?:ou|dc|OU|DC)=/;
/** The first part of a distinguished name, and the part after it. */
const FIRST_PART =
  /(?<![\w=-]|=[^,=\n]{1,64}, ?)(uid|cn)=((?:\\.|[^,=\\\r\n"]){1,100}), ?(?:ou|dc|cn|o)=([^,\r\n]{0,60})/gi;
const HOLDS_THINGS = /group|role|computer|server|service|builtin|config|schema|host|polic|system/i;
const HOLDS_PEOPLE = /^(?:people|persons?|staff|employees|students|contacts)\b/i;

/** Finds the person in a directory's name for an entry, such as `uid=…,ou=People,dc=…`, wherever it is printed. */
export const distinguishedNameAnnotator: Annotator = {
  mayHold: (text) => text.includes('=') && HAS_NAME.test(text),
  *find(text) {
    for (const { 1: attribute = '', 2: value = '', 3: parent = '', index } of text.matchAll(FIRST_PART)) {
      if (HOLDS_THINGS.test(parent)) continue;
      // Under a vaguer name, the value must look like a person's: `CN=Domain Admins,CN=Users` is a group.
      const ofPerson = HOLDS_PEOPLE.test(parent) || value.includes('\\,') ? 'full name' : 'contact';
      const name = /uid/i.test(attribute) || /^[a-z\d._-]+$/.test(value) ? 'username' : ofPerson;
      if (name === 'username' && !/uid/i.test(attribute) && !/^(?:people|users)\b/i.test(parent)) continue;
      let start = index + attribute.length + 1;
      for (const { length } of value.split('\\,')) {
        yield { start, end: start + length, name };
        start += length + 2;
      }
    }
  },
};
