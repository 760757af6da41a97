import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { join } from 'node:path';
import forge from 'node-forge';
import { CloakroomError } from '../../support/errors.js';
import { fileFault } from '../../support/text-file.js';

const { asn1, md, pkcs12, pki } = forge;
const DAY_MS = 86_400_000;
const CA_DAYS = 3650;
/** The longest that all platforms accept from a private CA. */
const LEAF_DAYS = 825;
const [DNS_NAME, IP_ADDRESS] = [2, 7];

interface Identity {
  certificate: forge.pki.Certificate;
  key: forge.pki.rsa.PrivateKey;
}

function issue(commonName: string, days: number, extensions: object[], issuer?: Identity): Identity {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: issuer ? 2048 : 3072 });
  const key = pki.privateKeyFromPem(privateKey.export({ type: 'pkcs8', format: 'pem' }) as string);
  const certificate = pki.createCertificate();
  certificate.publicKey = pki.setRsaPublicKey(key.n, key.e);
  certificate.serialNumber = `01${randomBytes(15).toString('hex')}`;
  // A peer's clock may be behind.
  certificate.validity = {
    notBefore: new Date(Date.now() - DAY_MS),
    notAfter: new Date(Date.now() + (days - 1) * DAY_MS),
  };
  certificate.setSubject([{ name: 'commonName', value: commonName }]);
  const signer = issuer ?? { certificate, key };
  certificate.setIssuer(signer.certificate.subject.attributes);
  const keyIdentifier = signer.certificate.generateSubjectKeyIdentifier().getBytes();
  certificate.setExtensions([
    { name: 'basicConstraints', critical: true, cA: !issuer },
    {
      name: 'keyUsage',
      critical: true,
      ...(issuer ? { digitalSignature: true, keyEncipherment: true } : { keyCertSign: true, cRLSign: true }),
    },
    { name: 'subjectKeyIdentifier' },
    { name: 'authorityKeyIdentifier', keyIdentifier },
    ...extensions,
  ]);
  certificate.sign(signer.key, md.sha256.create());
  return { certificate, key };
}

function save(path: string, content: string | Buffer, isSecret: boolean): void {
  writeFileSync(path, content, { flag: 'wx', mode: isSecret ? 0o600 : 0o644 });
  console.log(`wrote ${path}`);
}

/** Returns nothing, and leaves the files, if that name has a certificate already. */
function saveNew(stem: string, make: () => Identity): Identity | undefined {
  if (existsSync(`${stem}.crt`)) return void console.log(`kept  ${stem}.crt`);
  const identity = make();
  save(`${stem}.key`, pki.privateKeyToPem(identity.key), true);
  save(`${stem}.crt`, pki.certificateToPem(identity.certificate), false);
  return identity;
}

function writeAll(dir: string, hosts: string[], client: string): void {
  mkdirSync(dir, { recursive: true });
  const ca = saveNew(join(dir, 'ca'), () => issue('Cloakroom local CA', CA_DAYS, [])) ?? {
    certificate: pki.certificateFromPem(readFileSync(join(dir, 'ca.crt'), 'utf8')),
    key: pki.privateKeyFromPem(readFileSync(join(dir, 'ca.key'), 'utf8')),
  };
  const altNames = hosts.map((host) => (isIP(host) ? { type: IP_ADDRESS, ip: host } : { type: DNS_NAME, value: host }));
  const forServer = [
    { name: 'extKeyUsage', serverAuth: true },
    { name: 'subjectAltName', altNames },
  ];
  saveNew(join(dir, 'server'), () => issue('Cloakroom', LEAF_DAYS, forServer, ca));

  const holder = saveNew(join(dir, client), () =>
    issue(client, LEAF_DAYS, [{ name: 'extKeyUsage', clientAuth: true }], ca),
  );
  if (!holder) return;
  const password = randomBytes(18).toString('base64url');
  // Triple DES is what every key store reads. The password's 144 random bits are the protection.
  const bundle = pkcs12.toPkcs12Asn1(holder.key, [holder.certificate, ca.certificate], password, {
    algorithm: '3des',
    friendlyName: client,
  });
  save(join(dir, `${client}.p12`), Buffer.from(asn1.toDer(bundle).getBytes(), 'latin1'), true);
  console.log(`Its password, shown only now: ${password}`);
}

export function issueCertificates({
  dir,
  hosts = 'localhost,127.0.0.1,::1',
  client,
}: {
  dir: string;
  hosts?: string;
  client: string;
}): void {
  const invalid = (message: string): CloakroomError => new CloakroomError('INVALID_REQUEST', message);
  const names = hosts.split(',').map((host) => host.trim());
  if (!names.every((host) => isIP(host) || /^(?:\*\.)?[\w.-]+$/.test(host)))
    throw invalid('--hosts: expected host names or addresses');
  if (!/^(?!(?:ca|server)$)\w[\w.-]{0,63}$/.test(client))
    throw invalid('--client: expected a plain name, other than ca or server');
  try {
    writeAll(dir, names, client);
  } catch (error) {
    const { path, code } = error as NodeJS.ErrnoException;
    throw invalid(code ? `${path}: ${fileFault(error)}` : `${dir}: ca.crt and ca.key must be RSA, in PEM`);
  }
  console.log(
    `\nServe with CLOAKROOM_TLS_CERT=${join(dir, 'server.crt')} CLOAKROOM_TLS_KEY=${join(dir, 'server.key')}`,
  );
  console.log(`For mutual TLS add CLOAKROOM_TLS_CLIENT_CA=${join(dir, 'ca.crt')}`);
}
