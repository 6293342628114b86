/**
 * The steps that must be atomic, in Lua. Under the prefix, `request:ID` is a hash; `status:NAME` and `user:NAME` are
 * sorted sets of ids, by the `turn` at which a request got its status and at which it arrived; `pending` counts each
 * user's unfinished requests; `staged` counts bytes.
 *
 * The client sends a command again if the connection broke before its answer, so each script may run twice.
 * @module
 */
import { PENDING, RUNNING } from "../record.ts";

const SHARED = `
local prefix = KEYS[1]
local isPending = { ${PENDING.map((status) => `${status} = 1`).join(", ")} }

-- Takes a request out of the sets and counts (-1), or puts it in (1).
local function account(id, sign)
  local status, user, turn, bytes = unpack(redis.call("HMGET", prefix .. "request:" .. id, "status", "user", "turn", "bytes"))
  if sign > 0 then redis.call("ZADD", prefix .. "status:" .. status, turn, id)
  else redis.call("ZREM", prefix .. "status:" .. status, id) end
  if isPending[status] then redis.call("HINCRBY", prefix .. "pending", user, sign) end
  redis.call(sign > 0 and "INCRBY" or "DECRBY", prefix .. "staged", bytes)
end

local function update(id, ...)
  local turn = redis.call("INCR", prefix .. "turn")
  redis.call("HSET", prefix .. "request:" .. id, "turn", turn, ...)
  account(id, 1)
  return turn
end
`;

export const ADD: string = `${SHARED}
local id, user, collection, status, record, text, most = unpack(ARGV)
if redis.call("EXISTS", prefix .. "request:" .. id) == 1 then return 1 end
if tonumber(redis.call("HGET", prefix .. "pending", user) or 0) >= tonumber(most) then return 0 end
local turn = update(id, "user", user, "collection", collection, "status", status, "record", record, "text", text, "bytes", 0)
redis.call("ZADD", prefix .. "user:" .. user, turn, id)
return 1`;

/** Replaces a record, or removes it, unless it has changed since it was read at `turn`. */
export const REPLACE: string = `${SHARED}
local id, turn, status, record, bytes = unpack(ARGV)
local key = prefix .. "request:" .. id
if redis.call("HGET", key, "turn") ~= turn then
  return (record and redis.call("HGET", key, "record") == record) and 1 or 0
end
account(id, -1)
if status then
  update(id, "status", status, "record", record, "bytes", bytes)
else
  redis.call("ZREM", prefix .. "user:" .. redis.call("HGET", key, "user"), id)
  redis.call("DEL", key)
end
return 1`;

export const ADMIT: string = `${SHARED}
local perUser, perCollection = tonumber(ARGV[1]), cjson.decode(ARGV[2])
local ofUser, ofCollection = {}, {}
local function owners(id) return unpack(redis.call("HMGET", prefix .. "request:" .. id, "user", "collection")) end
for _, status in ipairs({ "${RUNNING.join('", "')}" }) do
  for _, id in ipairs(redis.call("ZRANGE", prefix .. "status:" .. status, 0, -1)) do
    local user, collection = owners(id)
    ofUser[user] = (ofUser[user] or 0) + 1
    ofCollection[collection] = (ofCollection[collection] or 0) + 1
  end
end
for _, id in ipairs(redis.call("ZRANGE", prefix .. "status:queued", 0, -1)) do
  local user, collection = owners(id)
  if (ofUser[user] or 0) < perUser and (ofCollection[collection] or 0) < (perCollection[collection] or perUser) then
    account(id, -1)
    update(id, "status", "admitted")
    return id
  end
end
return false`;
