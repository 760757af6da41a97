import { generateKeyPairSync } from 'node:crypto';
import forge from 'node-forge';

const { pki } = forge;

function issue(commonName: string, extensions: object[], issuer?) {
  const { publicKey, privateKey: key } = generateKeyPairSync('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
  const certificate = Object.assign(pki.createCertificate(), {
    publicKey: pki.publicKeyFromPem(publicKey),
    serialNumber: `01${Buffer.from(commonName).toString('hex').slice(0, 30)}`,
  });
  certificate.validity.notBefore = new Date(Date.now() - 3600_000);
  certificate.validity.notAfter = new Date(Date.now() + 24 * 3600_000);
  certificate.setSubject([{ name: 'commonName', value: commonName }]);
  certificate.setIssuer([{ name: 'commonName', value: issuer?.commonName ?? commonName }]);
  certificate.setExtensions(extensions);
  certificate.sign(pki.privateKeyFromPem(issuer?.key ?? key), forge.md.sha256.create());
  return { commonName, cert: pki.certificateToPem(certificate), key };
}

/** A new authority, and a certificate from it for 127.0.0.1 that serves both servers and clients. All PEM text. */
export function testCertificates() {
  const authority = issue('Test authority', [{ name: 'basicConstraints', cA: true }]);
  const { cert, key } = issue(
    'Test node',
    [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
    authority,
  );
  return { ca: authority.cert, cert, key };
}
