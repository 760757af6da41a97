import { hash } from 'node:crypto';
import type { Body, JsonSchema, OpenApi, Operation } from './openapi.js';

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --tint: #8882 }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem }
h2 { margin: 2.5rem 0 0; padding-top: 1rem; border-top: 1px solid var(--line); font-family: ui-monospace, monospace }
nav { display: flex; flex-wrap: wrap; gap: .25rem 1.25rem }
table { width: 100%; border-collapse: collapse; table-layout: fixed; font-size: .9rem }
th, td { padding: .3rem .5rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top }
th:first-child { width: 34% } th:last-child { width: 46% } td { overflow-wrap: anywhere }
pre { padding: .75rem; border-radius: .4rem; background: var(--tint); overflow-x: auto }
`;

/** The page may load and run nothing but its own style. */
export const DOCS_POLICY = `default-src 'none'; style-src 'sha256-${hash('sha256', STYLE, 'base64')}'`;

/** Escapes text, and sets what it has in backticks as code. */
const html = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/`([^`]+)`/g, '<code>$1</code>');

const itemsOf = (schema: JsonSchema): JsonSchema | undefined => schema.items as JsonSchema | undefined;

function typeOf(schema: JsonSchema): string {
  const items = itemsOf(schema);
  if (items) return `list of ${typeOf(items)}`;
  return schema.anyOf?.map(typeOf).join(' or ') ?? [schema.type ?? 'any'].flat().join(' or ');
}

function fieldRows(schema: JsonSchema, prefix: string): string[] {
  const items = itemsOf(schema);
  if (items) return fieldRows(items, `${prefix}[]`);
  return Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>).flatMap(([key, field]) => {
    const name = prefix ? `${prefix}.${key}` : key;
    const type = typeOf(field) + (schema.required?.includes(key) ? '' : ', optional');
    const cells = [`\`${name}\``, type, field.description ?? ''].map((cell) => `<td>${html(cell)}</td>`);
    return [`<tr>${cells.join('')}</tr>`, ...fieldRows(field, name)];
  });
}

function renderBody(title: string, { content, description = '' }: Body): string {
  if (!content) return `<h3>${title}</h3><p>${html(description)}</p>`;
  const { schema, example } = content['application/json'];
  return `<h3>${title}</h3>${example ? `<pre>${html(JSON.stringify(example))}</pre>` : ''}
<table><tr><th>Field</th><th>Type</th><th>Meaning</th></tr>${fieldRows(schema, '').join('\n')}</table>`;
}

function renderOperation(title: string, { operationId, summary, security, requestBody, responses }: Operation): string {
  const answers = Object.entries(responses).map(([status, body]) =>
    '$ref' in body ? '' : renderBody(`Answer ${status}`, body),
  );
  return `<h2 id="${operationId}">${title}</h2><p>${html(summary)}.${security ? ' Needs no API key.' : ''}</p>
${requestBody ? renderBody('Request', requestBody) : ''}${answers.join('')}`;
}

export function renderDocsPage({ info, paths, components }: OpenApi): string {
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ title: `${method.toUpperCase()} ${path}`, operation })),
  );
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${info.title} HTTP API</title><style>${STYLE}</style>
<h1>${info.title} ${info.version}</h1><p>${html(info.description)}</p>
<p>Send <code>Content-Type: application/json</code> and, if the service has API keys,
<code>Authorization: Bearer KEY</code>. This page is drawn from <a href="openapi.json">openapi.json</a>.</p>
<nav>${operations.map(({ title, operation }) => `<a href="#${operation.operationId}">${title}</a>`).join('\n')}</nav>
${operations.map(({ title, operation }) => renderOperation(title, operation)).join('\n')}
<h2>Errors</h2>${renderBody('Answer 4xx or 5xx', components.responses.Error)}
</html>`;
}
