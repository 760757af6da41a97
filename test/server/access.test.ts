import { get } from 'node:http';
import { describe, expect, test } from 'vitest';
import { serviceForTest } from '../support/service.js';

/** fetch will not send these headers. */
const statusWith = (url, headers) =>
  new Promise((resolve) => get(`${url}/recognizers`, { headers }, (response) => resolve(response.resume().statusCode)));

describe('with no API key', () => {
  test('answers local callers only', async () => {
    const { url } = await serviceForTest({ ner: 'off' });
    for (const headers of [{}, { host: 'localhost:1' }, { host: '[::1]:1' }, { origin: 'http://localhost:3000' }]) {
      expect(await statusWith(url, headers)).toBe(200);
    }
    for (const headers of [
      { host: 'shop.example' },
      { host: 'localhost.shop.example' },
      { origin: 'https://shop.example' },
      { origin: 'null' },
      { 'x-forwarded-for': '192.0.2.7' },
      { forwarded: 'for=192.0.2.7' },
      { 'x-real-ip': '192.0.2.7' },
    ]) {
      expect(await statusWith(url, headers)).toBe(403);
    }
  });

  test('refuses to listen beyond loopback', async () => {
    await expect(serviceForTest({ host: '0.0.0.0' })).rejects.toThrow(/CLOAKROOM_API_KEYS/);
  });
});

describe('with API keys', () => {
  const apiKeys = ['first-key-0123456789', 'second-key-0123456789'];

  test('takes any listed key and no other', async () => {
    const { url, call } = await serviceForTest({ apiKeys, ner: 'off' });
    for (const key of apiKeys) {
      expect(await statusWith(url, { authorization: `Bearer ${key}`, host: 'vault.example' })).toBe(200);
    }
    for (const authorization of ['', 'Bearer', `Bearer ${apiKeys[0]}0`, `Bearer ${apiKeys.join()}`, apiKeys[0]]) {
      expect(await statusWith(url, { authorization })).toBe(401);
    }
    expect((await call('/mask', { text: '' })).headers.get('www-authenticate')).toBe('Bearer');
  });

  test('lets probes in without one', async () => {
    const { call } = await serviceForTest({ apiKeys, ner: 'off' });
    for (const path of ['/healthz', '/readyz']) expect((await call(path)).body).toEqual({ status: 'ok' });
  });
});
