import { posix } from 'node:path';
import { finish } from '../../support/work.js';
import type { OfficeFile } from './office-file.js';
import { attributeText, parseXml, type XmlElement } from './xml.js';

/** The parts that a reader sees, in the order in which they are given. Templates and glossaries are left out. */
const SHOWN = [
  /^word\/document/,
  /^word\/(?:header|footer|footnotes|endnotes|comments)/,
  /^ppt\/slides\//,
  /^(?:xl|word\/(?:charts|diagrams)|ppt\/(?:notesSlides|charts|diagrams|comments))\//,
];

function elementsIn(file: OfficeFile, partName: string, name: string): XmlElement[] {
  const found: XmlElement[] = [];
  const xml = file.parts.find((part) => part.name === partName)?.xml ?? '';
  finish(parseXml(xml, (element) => element.name === name && found.push(element) > 0));
  return found;
}

/** The name of each sheet by the name of its part, in the workbook's order. */
function sheetsOf(file: OfficeFile): Map<string, string | undefined> {
  const targets = new Map(
    elementsIn(file, 'xl/_rels/workbook.xml.rels', 'Relationship').map((one) => [
      attributeText(one, 'Id'),
      posix.resolve('/xl', attributeText(one, 'Target') ?? '').slice(1),
    ]),
  );
  const sheets = elementsIn(file, 'xl/workbook.xml', 'sheet');
  return new Map(sheets.map((one) => [targets.get(attributeText(one, 'id')) ?? '', attributeText(one, 'name')]));
}

/** What a reader of the file sees, with its tables in Markdown. */
export function plainTextOf(file: OfficeFile): string {
  const sheets = sheetsOf(file);
  const byName = new Map(file.parts.map((part) => [part.name, part.lines.join('\n').trim()]));
  const others = [...byName.keys()].filter((name) => !sheets.has(name));
  others.sort(new Intl.Collator('en', { numeric: true }).compare);
  const blocks = [
    ...[...sheets].map(([part, name]) => `## ${name}\n\n${byName.get(part) ?? ''}`),
    ...SHOWN.flatMap((pattern) => others.filter((name) => pattern.test(name)).map((name) => byName.get(name))),
  ];
  return blocks
    .filter(Boolean)
    .join('\n\n')
    .replace(/\n{3,}/g, '\n\n');
}
