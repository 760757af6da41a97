import { TAG_BYTES } from '../seal.js';
import { FLOOR_LIFETIME_MS, PAGE_BYTES, PAGE_RECORDS } from './store.js';

// KEYS[1] is the session: a hash of `key`, `head`, `ttl` and one field per record, named by its position.
// KEYS[2] is its floor. An empty argument stands for one that is absent.
const SHARED = `
local session, floor = KEYS[1], KEYS[2]

local function tagAt(position)
  if position == 0 then return '' end
  return string.sub(redis.call('HGET', session, position) or '', -${TAG_BYTES})
end

local function renew(ttl)
  if ttl == 0 then
    redis.call('PERSIST', session)
    redis.call('PERSIST', floor)
    -- WAIT covers only what precedes this connection's last change, so even a renewal must make one.
    redis.call('HSET', session, 'ttl', 0)
  else
    redis.call('PEXPIRE', session, ttl)
    redis.call('PEXPIRE', floor, ttl + ${FLOOR_LIFETIME_MS})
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

/** ARGV: after, renew. */
const READ = `${SHARED}
if ARGV[2] == '1' then
  local ttl = string.match(redis.call('HGET', session, 'ttl') or '', '^%d+$')
  local left = redis.call('PTTL', session)
  if ttl and #ttl < 15 and left >= 0 and tonumber(ttl) > left then
    -- A Redis that refuses writes can still be read, unless it is a replica by now, which may be behind.
    local renewed = redis.pcall('PEXPIRE', session, ttl)
    if renewed == 1 then
      redis.call('PEXPIRE', floor, ttl + ${FLOOR_LIFETIME_MS})
    elseif type(renewed) == 'table' and string.find(renewed.err, 'READONLY') then
      return renewed
    end
  end
end
return snapshot(tonumber(ARGV[1]))
`;

/** Returns 1, or a snapshot if the session is not as expected. */
const WRITE = `${SHARED}
local seenHead, seenCount, seenTag, seenFloor, ttl, key, head, record, newFloor = unpack(ARGV)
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

const ERASE = `
local existed = redis.call('UNLINK', KEYS[1])
if existed == 0 then
  -- A change for WAIT to cover: the call that did erase the session may not have reached the replicas.
  redis.call('SET', KEYS[1], '')
  redis.call('UNLINK', KEYS[1])
end
local left = redis.call('PTTL', KEYS[2])
if left == -1 or left > ${FLOOR_LIFETIME_MS} then redis.call('PEXPIRE', KEYS[2], ${FLOOR_LIFETIME_MS}) end
return existed
`;

const CLAIM = `
redis.call('SET', KEYS[1], ARGV[1], 'NX')
return redis.call('GET', KEYS[1])
`;

// ARGV of the next three: what the caller saw, and what to put in its place.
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

const REPLACE_FLOOR = `
if redis.call('HLEN', KEYS[1]) > 0 or (redis.call('GET', KEYS[2]) or '') ~= ARGV[1] then return 0 end
redis.call('SET', KEYS[2], ARGV[2], 'PX', ${FLOOR_LIFETIME_MS})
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

/**
 * ARGV: limit, window. Out of memory, Redis still runs a script whose first write needs none, hence the UNLINK:
 * a limited key can go on unmasking.
 */
const SPEND = `
local used, left = tonumber(redis.call('GET', KEYS[1])), redis.call('PTTL', KEYS[1])
if not used or left <= 0 or left > tonumber(ARGV[2]) then used, left = 0, ARGV[2] end
if used >= tonumber(ARGV[1]) then return tonumber(left) end
redis.call('UNLINK', KEYS[1])
redis.call('SET', KEYS[1], used + 1, 'PX', left)
return 0
`;

export const SCRIPTS = {
  replaceIndexKey: { lua: REPLACE_INDEX_KEY, numberOfKeys: 1 },
  replaceKey: { lua: REPLACE_KEY, numberOfKeys: 1 },
  replaceFloor: { lua: REPLACE_FLOOR, numberOfKeys: 2 },
  replaceBinding: { lua: REPLACE_BINDING, numberOfKeys: 1 },
  spend: { lua: SPEND, numberOfKeys: 1 },
  readSession: { lua: READ, numberOfKeys: 2 },
  writeSession: { lua: WRITE, numberOfKeys: 2 },
  eraseSession: { lua: ERASE, numberOfKeys: 2 },
  claimKey: { lua: CLAIM, numberOfKeys: 1 },
};
