import { describe, expect, test } from 'vitest';
import { createDetector } from '../../src/index.js';
import { examples, remark } from '../support/marked.js';

const BEHAVIOURS = {
  'finds US addresses whole': `
    Ship it to «4821 N. Alder Ave., Apt. 3B, Tacoma, WA 98406-1234, USA» by Friday.
    «77 W 52nd St, 14th Floor, New York, NY 10019»
    We are at «1600 Juniper Street NW, Washington, DC 20500». Come early.
    «905 Martin Luther King Jr. Blvd Suite 210 Oakland CA 94607»
    «88213 Harlow Knolls Apt. 412⏎Port Denise, OH 43501»⏎Phone: none
    «12 OAK HOLLOW DR⏎SPRINGFIELD IL 62704»
    send it to «418 maple ave apt 2 dayton oh 45402» please
    i live at «27 birchwood drive» and work nearby
    It is at «2310 El Camino Real in Palo Alto».
    The shop at «1450 Broadway» closes at six.
    «3301 Camino del Sol, Santa Fe, New Mexico 87505»
    «18200 Highway 49» is the farm; «4410 County Road 12, Ames, IA» is the mill.
    «350 S 400 E, Salt Lake City, UT 84111»
    «1211 Avenue of the Americas»
    «One Harbor Plaza, Suite 900, Tampa, FL 33602»
    «41-17 Crescent St #5F, Long Island City, NY 11101»
    «214 1/2 Pine St». Then turn left.
    Meet me at «640 Fox Run» tonight
    «732 Larkspur, Boise, ID 83702»
    «123 Main Street in Springfield, IL» is for sale
    «123 main st, springfield, il»
    They are at «4525 Larkspur».
    «59 St. Marks Place»
    «120 5th Avenue North»
    The box was left at «2741 W 19TH ST» yesterday.
    Could it go to «38 E. 46th St»?
    She is from «Tacoma, WA 98406».
    Seen at «14 Elm St., Boston», on Monday
    «PO Box 12, Nome, Alaska 99762»
    «Unit 4410 Box 2231⏎DPO AP 96520»
    «RR 2 Box 118, Ava, MO 65608»`,
  'finds British, Irish, Canadian and Australian addresses': `
    «Flat 4, Rowan House, 27 Kestrel Road, Leeds LS6 2QT»
    «9 Abbots Close⏎Little Marlow⏎Buckinghamshire⏎SL7 3RT⏎United Kingdom»
    its «14 mill lane, stockport sk4 2ab» thanks
    «3 The Green, Ashby, LE65 1JU»
    «22 Fenwick Street, Dublin 2, D02 X285»
    «1205-88 Harbour St, Toronto, ON M5J 0C3»
    «4150, rue Saint-Denis, Montréal, QC H2W 2M5»
    «Unit 3/45 Wattle Pde, Bondi NSW 2026»
    «Level 8, 120 Collins Street, Melbourne VIC 3000, Australia»`,
  'finds Asian addresses': `
    «H.No. 12-3-45/A, Shanti Nagar, Hyderabad 500028»
    Office: «Plot No. 47, Sector 18, Gurugram, Haryana 122015». Call first.
    «#214, 5th Cross, 2nd Main, Indiranagar, Bengaluru - 560 038»
    «B-204, Lotus Apartments, Opp. Metro Station, Andheri West, Mumbai 400058, India»
    «12, MG Road, Pune 411001»
    «12»,«Gandhi Road, Pune 411001»
    «45 Lajpat Nagar, New Delhi» is her home
    «Blk 123 Ang Mo Kio Ave 3, #05-67, Singapore 560123»
    «Jl. Kenanga No. 15, Jakarta 12190»
    «No. 8, Jalan Melati 3, Taman Indah, 43000 Kajang»`,
  'finds European and Latin American addresses': `
    Ich wohne in der «Lindenstraße 12, 10969 Berlin» seit Mai
    «Frankfurter Allee 110⏎10247 Berlin⏎Deutschland»
    «hauptstr. 5, 10115 berlin»
    «Karl-Marx-Str. 5a»
    «Am Alten Markt 3, 60311 Frankfurt am Main»
    J'habite au «12 bis rue de la Paix, 75002 Paris» depuis mars
    «8 avenue Victor Hugo, 69002 Lyon Cedex 02»
    «Calle de Alcalá 45, 3º B, 28014 Madrid»
    «Via Giuseppe Verdi 18, 20121 Milano (MI)»
    «Keizersgracht 221-B, 1016 DV Amsterdam»
    «Rua das Flores, 128, 1200-195 Lisboa»
    «Storgatan 14, 114 55 Stockholm»
    «Nørrebrogade 52, 2200 København N»
    «Mannerheimintie 12, 00100 Helsinki»
    «ul. Długa 15/3, 00-238 Warszawa»
    «Av. Paulista, 1578 - Bela Vista, São Paulo - SP, 01310-200»
    «Av. Insurgentes Sur 1602, Col. Florida, 03940 Ciudad de México»
    «Carrera 7 # 32-16, Bogotá»
    «Postfach 10 20 30, 50667 Köln»`,
  'admits looser forms after a cue': `
    The restaurant is located on «Castro Street».
    Their address is «Pier 39, Beach Street» and they open at ten.
    Address: «Rose Cottage, Mill Lane, Ambridge»⏎Phone: none
    Meet at the corner of «5th Avenue» and «Main Street» at six
    my address is «48 kestrel heights»
    {"street":"«Kestrel»","zip":"«98406»","plan":"gold"}
    name,address,plan⏎ines,«Rose Cottage»,gold⏎omar,"«Pier 39, Bay»",free`,
  'ends where the address does': `
    «12 Oak Street», Order 48213 is late
    «12 Oak St». Please ring twice.
    «12 Oak Street» in 2019
    At «12 Oak Street», I waited.
    «12 Oak Street»⏎Thanks⏎Ines
    «12 Oak Street, Salem», 503-555-0136
    {"to":"«12 Oak Street\\nSalem, OR 97301»","n":1}
    7,«12 Oak Street»,«Salem»,«OR»,«97301»,gold`,
  'leaves alone what only resembles one': `
    Install a 3 Way Switch and a 2 TB Hard Drive
    It is a 10 minute walk or a 5 minute drive on a 2 lane road
    There are 3 cars on the street and 4 ways to park
    Chapter 3 Key Points
    He won 2 First Place medals
    Please address this by Friday; the address is invalid
    The buffer is located at offset 16
    Sent via Email 2 days ago
    The oven is at 350 Fahrenheit.
    He was re-elected in 2002 Senate elections in Illinois, 2008 United States polls say
    Copyright 1993, 1994 Acme Corporation
    ECG shows 2 mm ST elevation; 1 head CT and 2 Chest CT scans
    See 550 U.S. 544, 127 S. Ct. 1955 (2007)
    Ticket 1234 Open Unit 4
    The address is 2 lines long
    Customer ID 48213
    BP 138/88, pulse 72
    At 10 AM Dr. Shepherd arrives
    -rw-r--r--  1 root root 496 main.o
    In 2008 Wall Street crashed
    The top 10 Broadway Shows
    We put up 5 new road signs
    I need to change my address to a new one`,
};

describe.each(Object.entries(BEHAVIOURS))('%s', (_behaviour, lines) => {
  test.each(examples(lines))('%j', (example) => expect(remark('STREET_ADDRESS', example)).toBe(example));
});

test('takes a licence number after its label for no address', () => {
  const text = 'Counsel of record, State Bar No. CA-482917';
  expect(
    createDetector()
      .detect(text)
      .filter(({ type }) => type === 'STREET_ADDRESS'),
  ).toEqual([]);
});

test.each([
  ['shipping.addressLine1', '«Rose Cottage»'],
  ['address.street', '«Kestrel»'],
  ['address.city', '«Tacoma»'],
  ['postcode', '«ls6 2qt»'],
  ['zip', '«98406»'],
  ['address', '«behind the old mill, ambridge»'],
  ['address', '0x7ffe'],
  ['address', 'db.internal:5432'],
  ['remoteAddress', 'unix socket'],
  ['addressType', 'home office'],
])('reads the field %s holding %s', (field, example) => {
  expect(remark('STREET_ADDRESS', example, field)).toBe(example);
});
