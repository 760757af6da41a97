// The network's input is a record of whole numbers for each token. Training reads the same records.

// First come four profiles: the token's own, and those of the longest known phrase that starts at it, that ends at it and
// that runs through it. In a word that is looked up by its parts, its known beginning and its known end take their places.
export const OWN = 0;
export const STARTING = 1;
export const ENDING = 2;
export const THROUGH = 3;

// The rest are rows of the model's table, in which row 0 is empty. The gate reads the first four.
export const SHAPE = 4;
export const SETTING = 5;
export const MATCHES = 6;
export const WORD_ROW = 7;
export const SPELLING = 8;
export const RECORD_LENGTH = 20;

// Where each kind of row begins in the table.
export const SHAPE_ROWS = 1;
export const SETTING_ROWS = 1024;
export const MATCH_ROWS = 1152;
export const WORD_ROWS = 2048;
/** The profiles below this number are those of the commonest tokens, each of which has a row of its own. */
export const FREQUENT_PROFILES = 26_000;
export const SPELLING_ROWS = WORD_ROWS + FREQUENT_PROFILES;
export const SPELLING_ROW_BITS = 15;

/** The model reads this many tokens at a time, so its memory does not grow with the text. */
export const WINDOW_SIZE = 1024;
