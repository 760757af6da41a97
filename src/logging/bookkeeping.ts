import type { Field } from '../formats/field.js';

const PLAIN_NAME = 'time|timestamp|ts|level|severity|pid|tid|v|traceparent';
const ID_NAME = '(?:trace|span|parent|req|request|correlation)[_.-]?id';
const MEASURE_NAME = '(?:duration|response_?time)(?:_?ms)?|status(?:_?code)?';
const BOOKKEEPING_FIELD = new RegExp(`(?:^|\\.)@?(?:${PLAIN_NAME}|${ID_NAME}|${MEASURE_NAME})$`, 'i');
const NUMBER_TIME_OR_ID = String.raw`[\d.]{1,20}|\d{4}-\d\d-\d\d[T ][\d:.+Z-]+|[\da-f-]{16,55}`;
const BOOKKEEPING_VALUE = new RegExp(`^(?:${NUMBER_TIME_OR_ID}|trace|debug|info|warn|error|fatal)$`, 'i');

/** A log's own timestamp, level or id. The name and the shape must both fit. */
export const isBookkeeping = ({ name, text }: Field): boolean =>
  name !== undefined && BOOKKEEPING_FIELD.test(name) && BOOKKEEPING_VALUE.test(text);
