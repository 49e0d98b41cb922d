-- Only the sink writes these tables, and only from the feed topic.

create table sink_position (
    partition   int primary key,
    next_offset bigint not null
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

create table view_product (
    like record_template including all,
    online boolean generated always as (state->>'online_rev' is not null) stored,
    facets jsonb   generated always as (state->'facets') stored
);
create index on view_product (org_guid, id);
create index on view_product using gin (facets jsonb_path_ops);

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
create index on view_card_entry (logical_guid, variant_id, version);
