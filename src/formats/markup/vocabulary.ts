const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/** Elements that only style a stretch of text, so a value may run through them. */
const INLINE = words(`
  a abbr b bdi bdo big cite code del dfn em font i ins kbd mark nobr q s samp small span strike strong sub sup tt u var wbr
  tspan o:p a:r a:t a:rpr a:latin a:ea a:cs a:solidfill a:srgbclr a:schemeclr text:span text:a text:soft-page-break
`);
/** Every other element of WordprocessingML is a run of text or describes one. */
const WORD_BLOCKS = words(`
  w:document w:body w:p w:tbl w:tr w:tc w:hdr w:ftr w:comment w:footnote w:endnote w:txbxcontent w:instrtext w:del
`);
/** Elements that stand for white space inside a text. */
const SPACING = new Map([
  ...['br', 'w:br', 'w:cr', 'a:br', 'text:line-break'].map((name) => [name, '\n'] as const),
  ...['w:tab', 'text:tab'].map((name) => [name, '\t'] as const),
  ['text:s', ' '],
  ['w:nobreakhyphen', '-'],
]);
/** Elements of HTML and SVG whose names say nothing about their text. */
const LAYOUT = words(`
  html head body title meta link base script style noscript template div p pre blockquote section article aside header
  footer main nav figure figcaption h1 h2 h3 h4 h5 h6 hr ul ol li dl dt dd table caption colgroup col thead tbody tfoot
  tr td th form fieldset legend label input textarea select option optgroup button output details summary dialog center
  img picture source video audio iframe svg g text time
`);
const VOID = words('area base br col embed hr img input link meta source track wbr');

export const isInline = (name: string): boolean =>
  INLINE.has(name) || SPACING.has(name) || (name.startsWith('w:') && !WORD_BLOCKS.has(name));
export const spacingOf = (name: string): string => SPACING.get(name) ?? '';
export const isLayout = (name: string): boolean =>
  LAYOUT.has(name) || isInline(name) || /^(?:w|text|table):/.test(name);
export const isVoid = (name: string): boolean => VOID.has(name);

/** Attributes that need no value. Any other word without one shows that the text is no tag. */
export const BOOLEAN_ATTRIBUTES =
  /^(?:allowfullscreen|alt|async|autofocus|autoplay|border|checked|contenteditable|controls|crossorigin|default|defer|disabled|download|hidden|inert|itemscope|loop|multiple|muted|nomodule|noshade|novalidate|nowrap|open|playsinline|readonly|required|reversed|scoped|selected|value|[@:#_].*|(?:data|aria|v|x|ng|hx)-.*)$/i;

const PRESENTATION = words(`
  class classname style lang xml:lang dir xml:space face color bgcolor align valign font-family typeface integrity
  xsi:type xsi:schemalocation mc:ignorable
`);
const GEOMETRY = words(`
  viewbox transform gradienttransform patterntransform stroke-dasharray stroke-dashoffset stroke-width keytimes keysplines
  width height colspan rowspan cellpadding cellspacing coords
`);
const SHAPES =
  /^(?:svg:)?(?:svg|g|path|polygon|polyline|line|rect|circle|ellipse|text|tspan|use|image|glyph|mask|marker|pattern|stop|filter|fe[a-z]+|animate[a-z]*|(?:linear|radial)gradient)$/;
const SHAPE_ATTRIBUTES = /^(?:d|path|points|values|offset|[cdfr]?[xy][12]?|r)$/;
/** Numbers, path commands and transformations. */
const DRAWING = /^(?:[\d\s.,;%()+eMZLHVCSQTA-]|px|em|pt|matrix|translate|scale|rotate|skew[xy])*$/i;
const MAX_CHECKED = 2000;
const WORD_FORMATTING = /^w\d*:(?:rsid|ascii|hansi|cs|eastasia|theme|paraid|textid|id$|type$|hint$|bidi$)/;

/** Whether an attribute only says how its element looks. Both names are in lower case. */
export function isPresentation(element: string, attribute: string, value: string): boolean {
  // A style sheet's address may hold a token, and a class attribute of XML may hold anything.
  if (PRESENTATION.has(attribute)) return !/url\(|\w@\w/i.test(value);
  if (attribute.startsWith('xmlns') || WORD_FORMATTING.test(attribute)) return true;
  if (attribute === 'w:val') return !/^w:(?:docvar|alias|tag|default|listentry)$/.test(element);
  const isGeometry =
    GEOMETRY.has(attribute) ||
    attribute === 'android:pathdata' ||
    (SHAPE_ATTRIBUTES.test(attribute) && SHAPES.test(element));
  return isGeometry && DRAWING.test(value.slice(0, MAX_CHECKED));
}
