export interface Call {
  url: string;
  request: object;
  /** The code then reads the key from the environment. */
  hasKey: boolean;
}

export interface Language {
  name: string;
  write(call: Call): string;
}

/** A field to a line, so that a long list of types does not bury the rest. */
function bodyOf(request: object): string {
  const fields = Object.entries(request).filter(([, value]) => value !== undefined);
  return `{\n${fields.map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`).join(',\n')}\n}`;
}

const shellQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

// The shell expands nothing in a quoted here-document, and does not limit its length as it does an argument's.
const curl = ({ url, request, hasKey }: Call): string =>
  [
    `curl ${shellQuoted(`${url}/mask`)} \\`,
    ...(hasKey ? ['  -H "Authorization: Bearer $API_KEY" \\'] : []),
    "  -H 'Content-Type: application/json' \\",
    "  --data-binary @- <<'JSON'",
    bodyOf(request),
    'JSON\n',
  ].join('\n');

const typeScript = ({ url, request, hasKey }: Call): string => `import { createClient } from "cloakroom/client";

const cloakroom = createClient({
  url: ${JSON.stringify(url)},${hasKey ? '\n  apiKey: process.env.API_KEY,' : ''}
});
const masked = await cloakroom.mask(${bodyOf(request).replace(/^ {2}"(\w+)":/gm, '  $1:')});
console.log(masked.text);
`;

export const LANGUAGES: readonly [Language, ...Language[]] = [
  { name: 'curl', write: curl },
  { name: 'TypeScript', write: typeScript },
];
