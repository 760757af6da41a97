// Holds a tool's `query` argument to one read of listed tables. Needs `npm install node-sql-parser`.
// A second line of defence: the tool's database user should have no other rights either.
import { defineGuard } from 'cloakroom';
import sqlParser from 'node-sql-parser';

const parser = new sqlParser.Parser();
/** A function can write, sleep or read files, so only these are allowed. */
const FUNCTIONS = /^(?:count|sum|avg|min|max|round|coalesce|lower|upper|date_trunc|exists)$/i;

function* nodesIn(value) {
  if (typeof value !== 'object' || value === null) return;
  yield value;
  for (const member of Object.values(value)) yield* nodesIn(member);
}

function isAllowed(query, tables) {
  const { ast, tableList } = parser.parse(query, { database: 'postgresql' });
  const [statement, ...more] = [ast].flat();
  const nameOf = ({ name }) => (typeof name === 'string' ? name : !name.schema && name.name[0].value);
  const isRead = (node) =>
    !node.into?.expr &&
    !node.locking_read &&
    (!/^(?:aggr_func|function)$/.test(node.type) || FUNCTIONS.test(nameOf(node)));
  return (
    statement.type === 'select' &&
    more.length === 0 &&
    [...nodesIn(statement)].every(isRead) &&
    tableList.every((use) => tables.some((table) => use === `select::null::${table}`))
  );
}

export default defineGuard({
  name: 'sql_reads',
  stages: ['tool_call'],
  // The real text, since that is what the database would run. A query that does not parse throws, which fails closed.
  check({ tool, restored, options }) {
    if (tool !== options.tool || isAllowed(JSON.parse(restored).query, options.tables)) return undefined;
    return { reason: 'SQL_NOT_ALLOWED', message: `Only one SELECT on ${options.tables.join(', ')} is allowed` };
  },
});
