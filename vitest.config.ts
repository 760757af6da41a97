import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const LONG_TESTS = 'test/**/*.long.test.ts';

// `npm run test:long` sets the mode.
export default defineConfig(({ mode }) => ({
  // Vite leaves .cts files out by default.
  oxc: { include: /\.[cm]?ts$/ },
  test: {
    include: [mode === 'long' ? LONG_TESTS : 'test/**/*.test.ts'],
    exclude: mode === 'long' ? [] : [LONG_TESTS],
    // Each worker loads and warms up the source once, and not for every file. A test must undo what it changes.
    isolate: false,
    // One more than there are cores, since many tests wait for a server or a timer.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    // The cores are busy already, so helper threads of the garbage collector would only wait for each other.
    execArgv: ['--single-threaded-gc'],
    // Many tests start real servers, which a busy machine makes slow.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 20_000 } },
  },
}));
