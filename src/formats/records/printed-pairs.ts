import type { Annotator } from '../format.js';

/** An attribute as the debug exporter of the OpenTelemetry Collector prints it. */
const TYPED_ATTRIBUTE = /-> (?<name>[\w.-]{1,100}): (?:Str|STRING|Int|INT|Bytes)\((?<value>[^\r\n]{1,4000})\)/dg;
const QUOTED_OR_BARE = String.raw`\\?["']?(?<value>(?<=")[^"\r\n]{1,1000}|(?<=')[^'\r\n]{1,1000}|[^\s,"']{1,1000})`;
const NAME = String.raw`(?:ParameterKey|Key|[Nn]ame)=["']?(?<name>[\w./:-]{1,100})["']?`;
const VALUE = `(?:ParameterValue|[Vv]alue)=${QUOTED_OR_BARE}`;
/** The shorthand of the AWS command line, in either order. */
const SHORTHANDS = [`${NAME},${VALUE}`, `(?<![\\w,])${VALUE}["']?,${NAME}`].map((source) => new RegExp(source, 'dg'));
const HAS_PAIR = /: (?:Str|STRING|Int|INT|Bytes)\(|,(?:ParameterValue|[Vv]alue|ParameterKey|Key|[Nn]ame)=/;

/** Names and values that programs print side by side on one line. */
export const printedPairAnnotator: Annotator = {
  mayHold: (text) => (text.includes('-> ') || text.includes('alue=')) && HAS_PAIR.test(text),
  *find(text) {
    for (const pattern of [TYPED_ATTRIBUTE, ...SHORTHANDS]) {
      for (const { groups, indices } of text.matchAll(pattern)) {
        const [start, end] = indices?.groups?.value ?? [0, 0];
        yield { start, end, name: groups?.name as string };
      }
    }
  },
};
