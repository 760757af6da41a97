import { DEFAULT_TENANT } from '../../core/core.js';
import { PrivateKeyTracker } from '../../detect/secrets/private-key-tracker.js';
import { asWindows1252, hasRawBytes, readable } from '../../formats/byte-encoding.js';
import type { Block } from '../../formats/part.js';
import type { Escape } from '../../mask/escape/index.js';
import { Masker } from '../../mask/masker.js';
import { Unmasker } from '../../mask/unmasker.js';
import { CloakroomError } from '../../support/errors.js';
import { withCore } from '../open-core.js';
import { type FileFlags, inputsOf, nameOf } from './input.js';
import { escapingUnmasker, maskBlock, unmaskBlock } from './masking.js';
import { rewriteFiles } from './output.js';

interface VaultFlags extends FileFlags {
  session?: string;
  tenant?: string;
}

/** Masking may leave a file pure ASCII, so the session remembers what it was. */
const ENCODING_NOTE = 'encoding';
const WINDOWS_1252 = 'windows-1252';
const UNIT_SECONDS: Record<string, number> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };

function secondsIn(ttl: string): number {
  const [, count, unit = ''] = /^([1-9]\d{0,7})([smhd]?)$/.exec(ttl) ?? [];
  if (!count) throw new CloakroomError('INVALID_REQUEST', '--ttl: expected a time such as 900, 15m, 12h or 30d');
  return Number(count) * (UNIT_SECONDS[unit] ?? 1);
}

function encodingShownBy({ source }: Block, isUtf16: boolean): string | undefined {
  if (isUtf16 || /[^\0-\x7f\udc80-\udcff]/.test(source)) return 'unicode';
  return hasRawBytes(source) ? WINDOWS_1252 : undefined;
}

export async function mask(paths: string[], flags: VaultFlags & { ttl?: string }): Promise<void> {
  const inputs = inputsOf(paths);
  const caller = { tenant: flags.tenant ?? DEFAULT_TENANT };
  const target = {
    sessionId: flags.session,
    ttlSeconds: flags.ttl ? secondsIn(flags.ttl) : undefined,
    defaultTtlSeconds: Number.POSITIVE_INFINITY,
  };

  await withCore(flags, async (core, location) => {
    const search = core.engine.search();
    let isAnnounced = false;
    async function maskOne(block: Block, keys: PrivateKeyTracker, isUtf16: boolean): Promise<string> {
      const findings = await search.find(block.parts);
      if (search.looksFor('SECRET')) for (const finding of findings) keys.addTo(finding);
      const { sessionId, expiresAt, result } = await core.update(target, caller, (mapping) => {
        const masker = new Masker(mapping, search);
        const encoding = encodingShownBy(block, isUtf16);
        if (encoding && !mapping.note(ENCODING_NOTE)) masker.numbering.note(ENCODING_NOTE, encoding);
        return {
          additions: masker.numbering.additions,
          result: maskBlock(block, search.settle(findings, mapping.seen), masker),
        };
      });
      const lifetime = expiresAt ? `until ${expiresAt.toISOString()}, renewed on use` : 'until it is erased';
      if (!isAnnounced) process.stderr.write(`Session: ${sessionId} (kept ${lifetime})\nVault:   ${location}\n`);
      [isAnnounced, target.sessionId] = [true, sessionId];
      return result;
    }

    await rewriteFiles(inputs, flags, () => {
      const keys = new PrivateKeyTracker();
      return (block, codec) => maskOne(block, keys, codec.isUtf16);
    });
    // An empty file has a session too, so that a script can go on as for any other.
    if (!isAnnounced) await maskOne({ source: '', parts: [] }, new PrivateKeyTracker(), false);
  });
}

export async function unmask(paths: string[], flags: VaultFlags & { utf8?: boolean; escape?: Escape }): Promise<void> {
  const inputs = inputsOf(paths);
  await withCore(flags, async (core, location) => {
    const { mapping } = await core
      .mapping({ sessionId: flags.session }, { tenant: flags.tenant ?? DEFAULT_TENANT })
      .catch((error) => {
        if (error.code !== 'SESSION_NOT_FOUND') throw error;
        throw new CloakroomError(
          error.code,
          `--session: no such session in ${location}. It may have expired or been erased`,
        );
      });
    const unmasker = new Unmasker(mapping, core.engine.types);
    await rewriteFiles(inputs, { ...flags, isPrivate: true }, (path) => {
      let encoding = mapping.note(ENCODING_NOTE);
      const spell = (value: string): string => {
        const spelled = encoding === WINDOWS_1252 && !flags.utf8 ? asWindows1252(value) : value;
        if (spelled !== undefined) return spelled;
        throw new CloakroomError(
          'INVALID_REQUEST',
          `${nameOf(path)}: a value has a character that Windows-1252 lacks. Use --utf8`,
        );
      };
      const escaping = flags.escape && escapingUnmasker(unmasker, flags.escape);
      return (block, codec) => {
        encoding = encodingShownBy(block, codec.isUtf16) ?? encoding;
        const text = escaping ? escaping(block, spell) : unmaskBlock(block, unmasker, spell);
        return flags.utf8 ? readable(text) : text;
      };
    });
    const { unresolved } = unmasker;
    if (unresolved.length)
      process.stderr.write(
        `Not in this session${flags.escape ? ' or not safe to write' : ''}, and left as they are: ${unresolved.slice(0, 20).join(' ')}${unresolved.length > 20 ? ' …' : ''}\n`,
      );
  });
}
