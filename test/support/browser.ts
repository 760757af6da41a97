import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContext, chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

export const hasBrowser = executablePath !== undefined || process.env.CI === 'true';
if (!hasBrowser) process.stderr.write('\nNOTICE: chromium is not on PATH, so the browser tests are skipped.\n');

let browser: Promise<Browser> | undefined;
let shared: Promise<BrowserContext> | undefined;
afterAll(async () => (await browser)?.close());

/** A context is a window, which is slow to open. Its blank page keeps it open between tests. */
async function newContext(options) {
  const context = await (await browser).newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  await context.newPage();
  return context;
}

/**
 * Opens the playground and waits for its first answer. Whatever the test does, it fails if the page throws, breaks its
 * content security policy, or asks for anything outside `url`.
 */
export async function openPlayground(url: string, options?) {
  if (!executablePath) throw new Error('CI is set, and chromium is not on PATH');
  browser ??= chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  // Each test has an origin of its own, so tests that share a context share no storage.
  shared ??= newContext({});
  const context = await (options ? newContext(options) : shared);
  const page = await context.newPage();
  const faults = [];
  const onRequest = (request) => request.url().startsWith(`${url}/`) || faults.push(request.url());
  context.on('request', onRequest);
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (line) => /Content Security Policy|Trusted/i.test(line.text()) && faults.push(line.text()));
  onTestFinished(async () => {
    await (options ? context : page).close();
    context.off('request', onRequest);
    expect(faults).toEqual([]);
  });

  const settled = () => page.waitForSelector('#workbench[aria-busy=false]');
  const response = await page.goto(`${url}/`);
  await settled();
  return {
    page,
    response,
    settled,
    shown: (selector: string) => expect.poll(() => page.textContent(selector), { timeout: 20_000 }),
    async write(text: string) {
      await page.fill('#text', text);
      await settled();
    },
  };
}
