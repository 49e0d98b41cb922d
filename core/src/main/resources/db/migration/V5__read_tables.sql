-- Only the sink writes these tables, and only from the feed topic.

create table sink_position (
    partition   int primary key,
    next_offset bigint not null,
    generation  text   not null
);

create table feed_event (
    org_guid     uuid        not null,
    sequence     bigint      not null,
    event_id     uuid        not null unique,
    entity_id    uuid        not null,
    service      text        not null,
    action       text        not null,
    logical_guid uuid,
    channel_code text,
    occurred_at  timestamptz not null,
    payload      text        not null,
    primary key (org_guid, sequence)
);

create function bigints(numbers jsonb) returns bigint[] language sql immutable strict
return translate(numbers::text, '[]', '{}')::bigint[];

-- `facets` is an array rather than JSON because PostgreSQL keeps statistics on an array's elements. Every search reads
-- an index's whole list of pending entries, so those lists are kept short.
create table view_product (
    like record_template including all,
    online boolean  generated always as ((state->'online')::boolean) stored,
    facets bigint[] generated always as (bigints(state->'facets')) stored,
    terms  text     generated always as (state->>'terms') stored
) with (toast_tuple_target = 1024, autovacuum_analyze_scale_factor = 0.05);
-- A search looks at hundreds of rows for each that it shows, so the state is kept out of their way. Statistics on the terms
-- would only cost planning time.
alter table view_product alter state set storage external, alter terms set statistics 0;
create index on view_product (org_guid, id);
create index on view_product (org_guid, id) where not online;
create index on view_product using gin (facets) with (gin_pending_list_limit = 512);
create index on view_product using gin (terms gin_trgm_ops) with (gin_pending_list_limit = 512);

-- How many products have each value of each dimension. The scope is a channel, or the org as a whole.
create table view_tally (
    org_guid  uuid             not null,
    scope     uuid             not null,
    dimension text collate "C" not null,
    value     text collate "C" not null,
    total     bigint           not null,
    online    bigint           not null,
    primary key (scope, dimension, value)
);
create index on view_tally (scope, dimension, total desc, value);
create index on view_tally (scope, dimension, online desc, value) where online > 0;
create index on view_tally (scope, dimension, (total - online) desc, value) where total - online > 0;

create table view_stock (
    like record_template including all,
    logical_guid uuid generated always as ((state->>'logical_guid')::uuid) stored
) with (fillfactor = 70);
create index on view_stock (logical_guid, id);

create table view_card_entry (
    like record_template including all,
    logical_guid uuid generated always as ((state->>'logical_guid')::uuid) stored,
    variant_id   uuid generated always as ((state->>'variant_id')::uuid) stored
);
create index on view_card_entry (variant_id, logical_guid, updated_at, version);

create table view_transfer (like transfer_template including all);
