import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests start real servers, which a busy machine makes slow.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
