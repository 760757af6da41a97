import { defineConfig } from 'vitest/config';

const LONG_TESTS = 'test/**/*.long.test.ts';

// `npm run test:long` sets the mode.
export default defineConfig(({ mode }) => ({
  // Vite leaves .cts files out by default.
  oxc: { include: /\.[cm]?ts$/ },
  test: {
    include: [mode === 'long' ? LONG_TESTS : 'test/**/*.test.ts'],
    exclude: mode === 'long' ? [] : [LONG_TESTS],
    // Many tests start real servers, which a busy machine makes slow.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}));
