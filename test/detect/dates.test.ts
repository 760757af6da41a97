import { describe, expect, test } from 'vitest';
import { createDetector } from '../../src/index.js';
import { examples, remark } from '../support/marked.js';

const BEHAVIOURS = {
  'finds a date of birth in any spelling': `
    DOB: «09/23/1987»
    dob «23.9.87»
    Agent: your date of birth?⏎03/01/2026, 10:02 - Ana Ruiz: one moment
    DOB«09/23/1987»
    Date of birth (DD/MM/YYYY): «23/09/1987»
    birth_date=«1987-09-23T00:00:00.000Z»&x=1
    DOB «19870923»
    DOB: «23SEP1987»
    D.O.B.: «23-Sep-87»
    Birthdate - «Sept. 23rd, 1987»
    I was born on the «twenty-third of September, nineteen eighty-seven».
    my birthday is «march 3rd»
    born in «March 1985»
    Year of birth: «1987»
    née le «1er février 1990» à Lyon
    nacido el «3 de marzo de 1985»
    geb. «03.04.1985»
    Data urodzenia: «5 września 1977»
    生年月日：«1987年9月23日»
    <dob>«1987-09-23»</dob>
    {"dateOfBirth":"«1987-09-23»","created":"2026-01-05"}`,
  'reads the words before and after the date': `
    Ines Duarte (b. «4 May 1961») paints
    «04/05/1961» (DOB)
    She gave «May 4, 1961» as her date of birth
    The date of birth for Ines Duarte is «4 May 1961»
    Agent: Can you confirm your date of birth?⏎Customer: Sure, it's «05/04/1961».
    Please change my date of birth from «05/04/1961» to «04/05/1961»
    Their birthdays are «4 May 1961» and «5 June 1963»
    Ines Duarte, «05/04/1961» (age 63), seen 01/02/2025
    DOB:«05/04/1961»Sex:F
    Date of Birth:⏎«4 May 1961»
    What is your date of birth? It's «4 May 1961»
    Date of birth: «23 September 1987». Next appointment: 12 October 2026.
    Admitted 01/02/2026 DOB «04/05/1961» Discharged 03/02/2026
    name,dob,joined⏎ines,«1961-05-04»,2020-01-01⏎omar,«1970-02-11»,2021-01-01
    | Name | Date of birth |⏎|---|---|⏎| Ines | «4 May 1961» |`,
  'leaves other dates alone': `
    The birthday party is on 12 October 2026
    {"dob":null,"created":"2026-01-05"}
    DOB: ⏎Visit: 12/10/2026
    He was born in Leeds and moved on 4 May 1990
    Options:⏎a. 3 May 2020⏎b. 4 May 2020
    45 years old, 01/02/2025 admitted
    Born to Run was released on August 25, 1975
    Birth weight 3200 g on 12/10/2026
    Omaha NE 12/10/2026`,
};

describe.each(Object.entries(BEHAVIOURS))('%s', (_behaviour, lines) => {
  test.each(examples(lines))('%j', (example) => expect(remark('DATE_OF_BIRTH', example)).toBe(example));
});

test.each([
  ['patient.birthDate', '«1987-09-23»'],
  ['dob', '«559353600000»'],
  ['dob', 'unknown'],
  ['createdAt', '1987-09-23'],
])('reads the field %s holding %s', (field, example) => {
  expect(remark('DATE_OF_BIRTH', example, field)).toBe(example);
});

test('finds other dates only when asked to', () => {
  const detector = createDetector({ ner: 'off' });
  expect(detector.detect('Due 12 October 2026')).toEqual([]);
  expect(detector.detect('Due 12 October 2026', { entities: ['DATE_TIME'] })).toMatchObject([{ start: 4, end: 19 }]);
});
