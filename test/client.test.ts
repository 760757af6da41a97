import { expect, test } from 'vitest';
import { CloakroomError, createClient } from '../src/client.js';
import { serviceForTest } from './support/service.js';

const apiKey = 'client-key-0123456789';

test("makes each of the library's calls over HTTP", async () => {
  const { url } = await serviceForTest({ apiKeys: [apiKey] });
  const client = createClient({ url, apiKey });
  const json = { email: 'ines@example.com', serial: 2n ** 70n };
  const { sessionId, json: masked } = await client.mask({ json });
  expect(masked).toEqual({ ...json, email: '[EMAIL_ADDRESS_1]' });
  expect((await client.unmask({ sessionId, json: masked })).json).toEqual(json);
  expect((await client.redact({ text: json.email })).text).toBe('[EMAIL_ADDRESS_REDACTED]');
  expect((await client.detect({ text: json.email })).entities).toHaveLength(1);
  expect((await client.listRecognizers()).recognizers.length).toBeGreaterThan(8);
  expect((await client.getSession(sessionId)).counts).toEqual({ EMAIL_ADDRESS: 1 });
  await client.deleteSession(sessionId);
  await expect(client.getSession(sessionId)).rejects.toMatchObject({ code: 'SESSION_NOT_FOUND', status: 404 });
});

test('throws its one error for a wrong key and for a service that is gone', async () => {
  const { url, close } = await serviceForTest({ apiKeys: [apiKey] });
  await expect(createClient(url).mask({ text: '' })).rejects.toMatchObject({ code: 'UNAUTHORIZED' });
  await close();
  const error = await createClient({ url, apiKey })
    .mask({ text: '' })
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CloakroomError);
  expect(error.code).toBe('SERVICE_UNREACHABLE');
});

test('refuses a misspelt option, which would send data to the default address', () => {
  expect(() => createClient({ baseUrl: 'http://127.0.0.1:1' })).toThrow(/baseUrl: unknown option/);
});

test('asks for values to be escaped', async () => {
  const client = createClient((await serviceForTest()).url);
  const { sessionId } = await client.mask({ json: { lastName: "O'Rourke" } });
  expect((await client.unmask({ sessionId, text: "'[PERSON_1]'", escape: 'sql' })).text).toBe("'O''Rourke'");
  await expect(client.unmask({ sessionId, text: '', escape: 'xml' })).rejects.toMatchObject({
    code: 'INVALID_REQUEST',
  });
});
