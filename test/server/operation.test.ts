import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { get } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { connect as connectTls } from 'node:tls';
import { describe, expect, test } from 'vitest';
import { gatewayForTest, model, providerForTest } from '../gateway/support.js';
import { tempDir } from '../support/folders.js';
import { scripted } from '../support/provider.js';
import { runCli, runCommand, serviceForTest, spawnService } from '../support/service.js';

const chat = { model, messages: [{ role: 'user', content: 'ines@example.com' }] };

function latch() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}

test('serves TLS and mutual TLS with what `cloakroom tls` issues', async () => {
  const cwd = tempDir();
  const { stdout } = await runCommand(['tls'], { cwd });
  const path = (name) => join(cwd, 'tls', name);
  const file = (name) => readFileSync(path(name));
  const ca = file('ca.crt');
  await runCommand(['tls', '--client', 'second'], { cwd });
  await runCommand(['tls', '--dir', 'tls/foreign'], { cwd });
  expect([file('ca.crt'), statSync(path('ca.key')).mode & 0o777]).toEqual([ca, 0o600]);

  const status = ({ url }, identity) =>
    new Promise((resolve) => {
      get(`${url}/healthz`, { ca, agent: false, ...identity }, (response) => resolve(response.resume().statusCode)).on(
        'error',
        () => resolve('refused'),
      );
    });
  const pair = (name) => ({ cert: file(`${name}.crt`), key: file(`${name}.key`) });
  const tls = { tlsCert: path('server.crt'), tlsKey: path('server.key') };
  const secure = await serviceForTest({ ...tls, drainSeconds: 3600 });
  const unused = connectTls({ host: '127.0.0.1', port: new URL(secure.url).port, ca });
  await once(unused, 'secureConnect');
  expect(await status(secure, {})).toBe(200);
  await Promise.all([secure.close(), once(unused.resume(), 'close')]);
  const mutual = await serviceForTest({ ...tls, tlsClientCa: path('ca.crt') });
  const bundle = { pfx: file('client.p12'), passphrase: /only now: (\S+)/.exec(stdout)[1] };
  const identities = [pair('client'), pair('second'), bundle, {}, pair('foreign/client')];
  expect(await Promise.all(identities.map((identity) => status(mutual, identity)))).toEqual([
    200,
    200,
    200,
    'refused',
    'refused',
  ]);
  await expect(serviceForTest({ ...tls, tlsKey: path('client.key') })).rejects.toThrow(/CLOAKROOM_TLS_CERT and/);
});

describe('workers', () => {
  // A new connection for each call, so that the calls spread over the workers.
  const fresh = { headers: { connection: 'close' } };

  test('share the embedded vault, sum their metrics, and are replaced when they die', async () => {
    const service = await spawnService({ CLOAKROOM_WORKERS: '2', CLOAKROOM_NER: 'off' });
    const masks = [...Array(20).keys()].map((index) =>
      service.call('/mask', { sessionId: 'a', text: `u${index}@example.com` }, fresh),
    );
    expect(new Set((await Promise.all(masks)).map(({ body }) => body.text)).size).toBe(20);
    expect((await service.call('/metrics')).text).toContain(
      'cloakroom_requests_total{route="/mask",status="200"} 20\n',
    );

    const workers = () =>
      execFileSync('pgrep', ['-P', String(service.child.pid)])
        .toString()
        .trim()
        .split('\n');
    const [killed, other] = workers();
    process.kill(Number(killed), 'SIGKILL');
    await expect
      .poll(() => workers().filter((pid) => pid !== killed), { timeout: 20_000 })
      .toEqual([other, expect.any(String)]);
    expect(await service.kill('SIGTERM')).toBe(0);
  });

  test('stop the start on a wrong setting', async () => {
    const { code, stderr } = await runCli(['serve', '--workers', '2', '--recognizers', 'gone.yaml']);
    expect([code, stderr.match(/gone.yaml/g)]).toEqual([2, ['gone.yaml']]);
  });
});

test.each(['1', '2'])('SIGTERM lets a stream finish, with %s worker(s)', async (workers) => {
  const mayFinish = latch();
  const { settings } = await providerForTest(async (_, response) => {
    const [first, ...rest] = scripted('chat/completions', { text: '[EMAIL_ADDRESS_1]', step: 99 }).frames;
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write(first);
    await mayFinish;
    response.end(rest.join(''));
  });
  const service = await spawnService({ CLOAKROOM_OPENAI_URL: settings.openaiUrl, CLOAKROOM_WORKERS: workers });
  const body = JSON.stringify({ ...chat, stream: true });
  const stream = await fetch(`${service.url}/openai/v1/chat/completions`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
  const ended = service.kill('SIGTERM');
  const stopping = () => service.stderr().match(/stopping/g)?.length;
  await expect.poll(stopping, { timeout: 20_000 }).toBe(workers === '1' ? 1 : 3);
  mayFinish.open();
  expect(await stream.text()).toMatch(/ines@example.com.*\[DONE\]/s);
  expect(await ended).toBe(0);
});

test('stops without waiting for a connection that has sent nothing, and serves one that has begun a request', async () => {
  const { url, call, close } = await serviceForTest({ drainSeconds: 3600, ner: 'off' });
  const [unused, slow] = [0, 1].map(() => connect(new URL(url).port, '127.0.0.1'));
  await Promise.all([once(unused, 'connect'), new Promise((sent) => slow.write('GET /healthz HTTP/1.1\r\n', sent))]);
  await call('/healthz');
  const closed = close();
  await once(unused.resume(), 'close');
  slow.write('Host: localhost\r\n\r\n');
  expect(String(await once(slow, 'data'))).toMatch(/^HTTP\/1.1 200/);
  await closed;
});

describe('under overload', () => {
  test('sheds requests with 503, still answers probes, and recovers', async () => {
    const mayAnswer = latch();
    const { openai, call, received } = await gatewayForTest(() => mayAnswer.then(() => ({ text: 'Done.' })), {
      maxRequests: 2,
    });
    const held = [openai.chat.completions.create(chat), openai.chat.completions.create(chat)];
    await expect.poll(() => received.length).toBe(2);
    const { status, headers, body } = await call('/detect', { text: '' });
    expect([status, headers.get('retry-after'), body.error.code]).toEqual([503, '1', 'OVERLOADED']);
    expect([(await call('/readyz')).status, (await call('/metrics')).status]).toEqual([200, 200]);
    mayAnswer.open();
    await Promise.all(held);
    expect((await call('/detect', { text: '' })).status).toBe(200);
  });

  test('sheds bodies that do not fit, and frees the room of an upload that is abandoned', async () => {
    const { url, call } = await serviceForTest({ maxBufferedMib: 1, ner: 'off' });
    const upload = httpRequest(`${url}/detect`, { method: 'POST', headers: { 'content-type': 'application/json' } });
    await new Promise((sent) => upload.on('error', () => {}).write(' '.repeat(900_000), sent));
    // The service reads a little of the upload in each turn of its loop.
    for (let turn = 0; turn < 20; turn++) await call('/healthz');
    const send = async () => (await call('/detect', { text: ' '.repeat(300_000) })).status;
    await expect.poll(send).toBe(503);
    upload.destroy();
    await expect.poll(send).toBe(200);
  });
});
