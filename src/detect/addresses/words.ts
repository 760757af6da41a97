const list = (words: string): string[] => words.trim().split(/\s+/);
const set = (words: string): ReadonlySet<string> => new Set(list(words));

/** A pattern for these words in lower case, capitalised or in capitals. `_` stands for a space. */
export function anyCase(words: string): string {
  const spellings = list(words).flatMap((word) => [
    word,
    word.replace(/(?:^|_)./g, (first) => first.toUpperCase()),
    word.toUpperCase(),
  ]);
  const sorted = [...new Set(spellings)].sort((a, b) => b.length - a.length);
  return `(?:${sorted.join('|').replaceAll('_', ' ').replaceAll('.', '\\.')})`;
}

/** Street suffixes that hardly mean anything else after a number and a name. */
export const CLEAR_SUFFIXES = set(`
  street st avenue ave av road rd boulevard blvd lane ln parkway pkwy pky crescent cres terrace terr highway hwy
  expressway expy freeway fwy turnpike tpke mews marg salai ct cir trl plz aly esplanade causeway cswy`);

/** Common suffixes that are everyday words too. */
export const COMMON_SUFFIXES = set(`
  drive dr way court place pl circle square sq close trail plaza gardens gdns grove alley parade pde quay wharf pike
  circuit cct tce ter promenade embankment crossing xing cove heights hts circus bypass concourse`);

/** The rest of the US Postal Service's suffixes (Publication 28, appendix C1), and their like from other countries. */
export const RARE_SUFFIXES = set(`
  anex annex anx arcade arc bayou byu beach bch bend bnd bluff blf bluffs bottom btm branch br bridge brg brook brk
  brooks burg burgs byp camp cp canyon cyn cape cpe center centre ctr centers circles cliff clf cliffs clfs club clb
  common cmn commons corner cor corners cors course crse courts cts cv coves creek crk crest crst crossroad xrd
  crossroads curve curv dale dl dam divide dv drives estate est estates ests extension ext extensions fall falls fls
  ferry fry field fld fields flds flat flt flats flts ford frd fords forest frst forge frg forges fork frk forks frks
  fort ft garden gdn gateway gtwy glen gln glens green grn greens grv groves harbor harbour hbr harbors haven hvn hill
  hl hills hls hollow holw inlet inlt island islands isle junction jct junctions key keys knoll knl knolls knls lake lk
  lakes lks land landing lndg light lgt lights loaf lock lck locks lodge ldg loop mall manor mnr manors meadow mdw
  meadows mdws mill mills mission msn motorway mtwy mount mt mountain mtn mountains neck nck orchard orch oval overpass
  opas park parks parkways pass passage psge path pine pne pines pnes plain pln plains plns point pt pointe points pts
  port prt ports prairie pr radial radl ramp ranch rnch rapid rpd rapids rpds rest rst ridge rdg ridges rdgs river riv
  roads rds route rte row rue run shoal shl shoals shls shore shr shores shrs skyway skwy spring spg springs spgs spur
  spurs squares station sta stravenue stra stream strm streets summit smt throughway trwy trace trce track trak
  trafficway trfy trailer trlr tunnel tunl underpass upas union unions valley vly valleys viaduct normalized vw views village
  vlg villages ville vista vis walk walks wall ways well wells wls wy cl rise vale gate chase croft wynd brae yard end
  side villas cottages approach bank wood woods line sideroad concession bay strand retreat glade link`);

export const DIRECTIONS = set('n s e w ne nw se sw north south east west northeast northwest southeast southwest');

/** Words that begin a street's name in place of a suffix. */
export const LEADING_STREET_WORDS = set(
  'camino calle avenida paseo via vía rue plaza corte circulo avenue ave boulevard',
);
export const WHOLE_STREET_NAMES = set(
  'broadway embarcadero alameda bowery kingsway queensway piccadilly strand esplanade',
);

/** Small words inside the names of streets and towns. */
export const PARTICLES = set(`
  of the upon de del della delle dei degli di da das do dos du des la las le les los el y e al van von der den am an im
  sur en aux ka ki bin`);

/** Words of a sentence, which no street or town has in its name. */
export const SENTENCE_WORDS = set(`
  a an the and or but if so as at by for from in into of off on onto out per to up with without about across after along
  around before behind between down near next over past through under until via vs i me my we us our you your he him his
  she her it its they them their this that these those there here who what which when where why how is are was were be
  been am has have had do does did will would can could should must not no yes please thanks thank regards sincerely
  hi hello dear also then than too very just only more less other another each every any some all both such same today
  tomorrow yesterday tonight now asap pm ok okay let call send see get go mr mrs ms im dont`);

/** Captions of the fields that tend to follow an address. */
export const CAPTIONS = set(`
  phone tel telephone mobile cell fax email e-mail contact order invoice ref reference account acct id mrn ssn dob
  name date total amount patient customer member policy ticket case status attn attention page insurance born age
  monday tuesday wednesday thursday friday saturday sunday january february september october november december`);

/** After a number, these make it a quantity. */
export const MEASURES = set(`
  second seconds sec secs minute minutes min mins hour hours hr hrs day days week weeks month months year years yr yrs
  time times miles mi km kms kilometer kilometers kilometre kilometres meter meters metre metres ft foot feet yards inch
  inches blocks kb mb gb tb mg ml kg lb lbs percent dollars euros pounds usd eur gbp people cars x bit bits byte bytes
  wheel lanes different possible easy simple best ways steps reasons tips things items am pm lines characters digits`);

/** With the suffix after it, each of these is a thing rather than a street. */
export const NOT_STREETS = new RegExp(
  `(?:^| )(?:${[
    '(?:hard|flash|usb|disk|disc|thumb|google|test|ssd|hdd|sata|nvme|optical|dvd|cd|tape) drive',
    '(?:external|internal|network|state|shared|food|blood|long|short) drive',
    '(?:supreme|district|appeals?|appellate|circuit|federal|family|county|trial) (?:court|ct)',
    '(?:superior|magistrates?|juvenile|bankruptcy|tennis|basketball|food) court',
    '(?:sessions|civil|criminal|\\w+ high) (?:court|ct)',
    '(?:first|second|third|last|decimal|\\d(?:st|nd|rd)) place',
    '(?:one|two|three|four|right|wrong|other|good|new|milky) way',
    '(?:short|integrated|logic|quantum|open|closed|\\w+th) circuit|audit trail|(?:chi|least|mean) square|s ct',
    '(?:lane|way|gravel|dirt|paved|busy) (?:road|street|highway)|(?:bike|bus|fast|slow|left|right|turn|express) lane',
  ].join('|')})$`,
);

export const STATE_CODES = `(?:${list(`
  AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH OK
  OR PA RI SC SD TN TX UT VT VA WA WV WI WY PR GU VI AS MP AA AE AP`).join('|')})`;

/** Regions and countries, which may follow a town or postcode without a comma's help. */
export const REGIONS = `(?:${anyCase(`
  alabama alaska arizona arkansas california colorado connecticut delaware florida georgia hawaii idaho illinois indiana
  iowa kansas kentucky louisiana maine maryland massachusetts michigan minnesota mississippi missouri montana nebraska
  nevada new_hampshire new_jersey new_mexico new_york north_carolina north_dakota ohio oklahoma oregon pennsylvania
  rhode_island south_carolina south_dakota tennessee texas utah vermont virginia washington west_virginia wisconsin
  wyoming ontario quebec québec british_columbia alberta manitoba saskatchewan nova_scotia new_brunswick
  new_south_wales victoria queensland tasmania western_australia south_australia`)})`;

export const COUNTRIES = `(?:United States of America|U\\.S\\.A\\.|US|UAE|${anyCase(`
  usa uk united_states united_kingdom england scotland wales northern_ireland ireland canada australia new_zealand india
  germany deutschland austria österreich switzerland schweiz suisse france belgium belgique belgië spain españa italy
  italia portugal netherlands the_netherlands nederland sweden sverige norway norge denmark danmark finland suomi poland
  polska brazil brasil mexico méxico argentina chile colombia peru singapore malaysia indonesia philippines thailand
  vietnam japan china south_africa nigeria kenya pakistan`)})`;
