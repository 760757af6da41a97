import type { ServerOptions } from 'node:https';
import { createSecureContext } from 'node:tls';
import { readTextFile } from '../support/text-file.js';
import { unlessThrown } from '../support/unless-thrown.js';
import { invalidSetting } from './settings/invalid-setting.js';
import type { Settings } from './settings/schema.js';

const read = (path: string, name: string): string => readTextFile(path, (reason) => invalidSetting(name, reason));

/** Returns nothing if the settings ask for plain HTTP. */
export function tlsOptions({ tlsCert, tlsKey, tlsClientCa }: Settings): ServerOptions | undefined {
  if ((tlsCert ?? tlsKey ?? tlsClientCa) === undefined) return undefined;
  const both = 'CLOAKROOM_TLS_CERT and CLOAKROOM_TLS_KEY';
  if (!tlsCert || !tlsKey) throw invalidSetting(both, 'TLS needs both. `cloakroom tls` makes a pair');
  const options: ServerOptions = { cert: read(tlsCert, 'CLOAKROOM_TLS_CERT'), key: read(tlsKey, 'CLOAKROOM_TLS_KEY') };
  if (!unlessThrown(() => createSecureContext(options))) {
    throw invalidSetting(both, 'expected a certificate and its unencrypted key, both in PEM');
  }
  if (!tlsClientCa) return options;
  const ca = read(tlsClientCa, 'CLOAKROOM_TLS_CLIENT_CA');
  if (!ca.includes('BEGIN CERTIFICATE'))
    throw invalidSetting('CLOAKROOM_TLS_CLIENT_CA', 'expected certificates in PEM');
  return { ...options, ca, requestCert: true, rejectUnauthorized: true };
}
