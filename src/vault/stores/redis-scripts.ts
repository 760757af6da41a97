import { TAG_BYTES } from '../seal.js';
import type { Primaries } from './redis-node.js';
import { FLOOR_LIFETIME_MS, PAGE_BYTES, PAGE_RECORDS } from './store.js';

// KEYS[1] is the session: a hash of `key`, `head`, `ttl` and one field per record, named by its position.
// KEYS[2] is its floor, and KEYS[3] the time at which the floor ends. They have no expiry, or Redis could evict them.
// ARGV[1] is the time now, since the documented ACL user may not run TIME. An empty argument stands for none.
const FLOOR = `
local session, floor, floorEnd, now = KEYS[1], KEYS[2], KEYS[3], tonumber(ARGV[1])

-- Without a time, the floor never ends.
local function endFloorAt(time)
  local left = redis.call('PTTL', floor)
  if left == -2 then return end
  -- Release 0.1.0 gives floors an expiry.
  if left >= 0 then redis.call('PERSIST', floor) end
  if time then redis.call('SET', floorEnd, time) else redis.call('UNLINK', floorEnd) end
end

local function floorEndsAt()
  local left = redis.call('PTTL', floor)
  if left >= 0 then return now + left end
  return tonumber(redis.pcall('GET', floorEnd))
end
`;

const SHARED = `${FLOOR}
local function tagAt(position)
  if position == 0 then return '' end
  return string.sub(redis.call('HGET', session, position) or '', -${TAG_BYTES})
end

local function renew(ttl)
  if ttl == 0 then
    redis.call('PERSIST', session)
    endFloorAt(nil)
    -- WAIT covers only what precedes this connection's last change, so even a renewal must make one.
    redis.call('HSET', session, 'ttl', 0)
  else
    redis.call('PEXPIRE', session, ttl)
    endFloorAt(now + ttl + ${FLOOR_LIFETIME_MS})
  end
end

local function snapshot(after)
  local fields = redis.call('HLEN', session)
  if fields == 0 then return {redis.call('GET', floor)} end
  local count, records, size = fields - 3, {}, 0
  for position = after + 1, math.min(count, after + ${PAGE_RECORDS}) do
    local record = redis.call('HGET', session, position) or ''
    records[#records + 1] = record
    size = size + #record
    if size >= ${PAGE_BYTES} then break end
  end
  local parts = redis.call('HMGET', session, 'key', 'head', 'ttl')
  return {parts[1] or '', parts[2] or '', parts[3] or '', redis.call('PTTL', session), count, tagAt(after), records}
end
`;

/** ARGV: now, after, renew. */
const READ = `${SHARED}
if ARGV[3] == '1' then
  local ttl = string.match(redis.call('HGET', session, 'ttl') or '', '^%d+$')
  local left = redis.call('PTTL', session)
  if ttl and #ttl < 15 and left >= 0 and tonumber(ttl) > left then
    -- A Redis that refuses writes can still be read, unless it is a replica by now, which may be behind.
    local renewed = redis.pcall('PEXPIRE', session, ttl)
    if renewed == 1 then
      endFloorAt(now + ttl + ${FLOOR_LIFETIME_MS})
    elseif type(renewed) == 'table' and string.find(renewed.err, 'READONLY') then
      return renewed
    end
  end
end
return snapshot(tonumber(ARGV[2]))
`;

/** Returns 1, or a snapshot if the session is not as expected. */
const WRITE = `${SHARED}
local seenHead, seenCount, seenTag, seenFloor, ttl, key, head, record, newFloor = unpack(ARGV, 2)
local count = tonumber(seenCount)
local fields = redis.call('HLEN', session)
if seenHead == '' then
  if fields > 0 or (redis.call('GET', floor) or '') ~= seenFloor then return snapshot(0) end
elseif fields - 3 ~= count or redis.call('HGET', session, 'head') ~= seenHead or tagAt(count) ~= seenTag then
  return snapshot(count)
end

if head ~= '' then
  local changes = {'head', head, 'ttl', ttl}
  if key ~= '' then changes[#changes + 1] = 'key'; changes[#changes + 1] = key end
  if record ~= '' then changes[#changes + 1] = count + 1; changes[#changes + 1] = record end
  redis.call('HSET', session, unpack(changes))
end
if newFloor ~= '' then redis.call('SET', floor, newFloor) end
renew(tonumber(ttl))
return 1
`;

const ERASE = `${FLOOR}
local existed = redis.call('UNLINK', session)
if existed == 0 then
  -- A change for WAIT to cover: the call that did erase the session may not have reached the replicas.
  redis.call('SET', session, '')
  redis.call('UNLINK', session)
end
local latest = now + ${FLOOR_LIFETIME_MS}
endFloorAt(existed == 1 and latest or math.min(floorEndsAt() or latest, latest))
return existed
`;

/** ARGV: now, what the caller saw, and what to put in its place. */
const REPLACE_FLOOR = `${FLOOR}
if redis.call('HLEN', session) > 0 or (redis.call('GET', floor) or '') ~= ARGV[2] then return 0 end
redis.call('SET', floor, ARGV[3])
endFloorAt(now + ${FLOOR_LIFETIME_MS})
return 1
`;

/** Removes a floor that has ended, and takes the expiry off one that has not. Runs even if Redis is out of memory. */
const SWEEP_FLOOR = `${FLOOR}
local left, endsAt = redis.call('PTTL', floor), floorEndsAt()
if left >= 0 then return endFloorAt(endsAt) end
if left == -2 then return redis.call('UNLINK', floorEnd) end
if redis.call('PTTL', session) ~= -2 then return end
if not endsAt then
  redis.call('UNLINK', floorEnd)
  endFloorAt(now + ${FLOOR_LIFETIME_MS})
elseif endsAt <= now then
  redis.call('UNLINK', floor, floorEnd)
end
`;

const CLAIM = `
redis.call('SET', KEYS[1], ARGV[1], 'NX')
return redis.call('GET', KEYS[1])
`;

// ARGV of the next three scripts: what the caller saw, and what to put in its place.
const REPLACE_INDEX_KEY = `
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
redis.call('SET', KEYS[1], ARGV[2])
return 1
`;

const REPLACE_KEY = `
if redis.call('HGET', KEYS[1], 'key') ~= ARGV[1] then return 0 end
redis.call('HSET', KEYS[1], 'key', ARGV[2])
return 1
`;

/** Out of memory, Redis still runs a script whose first write needs none, hence the UNLINK. */
const ADVANCE_SWEEP = `
if (redis.call('GET', KEYS[1]) or '') ~= ARGV[1] then return 0 end
redis.call('UNLINK', KEYS[1])
redis.call('SET', KEYS[1], ARGV[2])
return 1
`;

/** ARGV: what the caller saw, what to put in its place, and the lifetime. Returns 1, or a list of what is there. */
const REPLACE_BINDING = `
local found = redis.call('GET', KEYS[1])
if found ~= (ARGV[1] ~= '' and ARGV[1]) then
  -- A change for WAIT to cover: the caller may settle for this binding, which may not have reached the replicas.
  if found then redis.pcall('SET', KEYS[1], found, 'KEEPTTL') end
  return {found}
end
if ARGV[3] == '0' then redis.call('SET', KEYS[1], ARGV[2]) else redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) end
return 1
`;

/** ARGV: limit, window. The UNLINK lets it run out of memory too, so that a limited key can go on unmasking. */
const SPEND = `
local used, left = tonumber(redis.call('GET', KEYS[1])), redis.call('PTTL', KEYS[1])
if not used or left <= 0 or left > tonumber(ARGV[2]) then used, left = 0, ARGV[2] end
if used >= tonumber(ARGV[1]) then return tonumber(left) end
redis.call('UNLINK', KEYS[1])
redis.call('SET', KEYS[1], used + 1, 'PX', left)
return 0
`;

/** Uses each command that the other scripts use, in case an ACL forbids one, and leaves nothing behind. */
const PROBE = `
redis.call('SET', KEYS[1], '')
redis.call('GET', KEYS[1])
redis.call('PEXPIRE', KEYS[1], 1000)
redis.call('PTTL', KEYS[1])
redis.call('PERSIST', KEYS[1])
redis.call('UNLINK', KEYS[1])
redis.call('HSET', KEYS[1], 'field', '')
for _, command in ipairs({'HGET', 'HMGET'}) do redis.call(command, KEYS[1], 'field') end
redis.call('HLEN', KEYS[1])
redis.call('UNLINK', KEYS[1])
`;

export const SCRIPTS = {
  replaceIndexKey: { lua: REPLACE_INDEX_KEY, numberOfKeys: 1 },
  replaceKey: { lua: REPLACE_KEY, numberOfKeys: 1 },
  replaceFloor: { lua: REPLACE_FLOOR, numberOfKeys: 3 },
  sweepFloor: { lua: SWEEP_FLOOR, numberOfKeys: 3 },
  advanceSweep: { lua: ADVANCE_SWEEP, numberOfKeys: 1 },
  replaceBinding: { lua: REPLACE_BINDING, numberOfKeys: 1 },
  spend: { lua: SPEND, numberOfKeys: 1 },
  readSession: { lua: READ, numberOfKeys: 3 },
  writeSession: { lua: WRITE, numberOfKeys: 3 },
  eraseSession: { lua: ERASE, numberOfKeys: 3 },
  claimKey: { lua: CLAIM, numberOfKeys: 1 },
  probe: { lua: PROBE, numberOfKeys: 1 },
};

export type Script = keyof typeof SCRIPTS;
type Argument = Buffer | string | number;
export type ScriptArguments = [key: string, ...Argument[]];
/** ioredis adds these methods for the scripts that it is given. */
type ScriptCommands = Record<`${Script}Buffer`, (...args: Argument[]) => Promise<unknown>>;

/** Losing a renewal, a count or some sweeping in a failover is not worth a wait for the replicas. */
const UNACKNOWLEDGED = new Set<Script>(['readSession', 'probe', 'spend', 'sweepFloor', 'advanceSweep']);

/** `args` are the script's keys, then its arguments. */
export function runScript<T>(primaries: Primaries, script: Script, args: ScriptArguments): Promise<T> {
  return primaries[UNACKNOWLEDGED.has(script) ? 'call' : 'change'](
    args[0],
    (redis) => (redis as unknown as ScriptCommands)[`${script}Buffer`](...args) as Promise<T>,
  );
}
