import type { Field } from '../formats/field.js';

const BOOKKEEPING_FIELD =
  /(?:^|\.)@?(?:time|timestamp|ts|level|severity|pid|tid|v|(?:trace|span|parent|req|request|correlation)[_.-]?id|traceparent|(?:duration|response_?time)(?:_?ms)?|status(?:_?code)?)$/i;
const BOOKKEEPING_VALUE =
  /^(?:[\d.]{1,20}|\d{4}-\d\d-\d\d[T ][\d:.+Z-]+|[\da-f-]{16,55}|trace|debug|info|warn|error|fatal)$/i;

/** A log's own timestamp, level or id. The name and the shape must both fit. */
export const isBookkeeping = ({ name, text }: Field): boolean =>
  name !== undefined && BOOKKEEPING_FIELD.test(name) && BOOKKEEPING_VALUE.test(text);
