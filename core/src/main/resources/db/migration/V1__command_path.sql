-- Every record table starts as a copy of this one. The record itself is `state`; a table adds generated columns for
-- what it is looked up by and constrained on. A unique index named `table__field` or `table__field__problem` becomes a
-- refusal that names the field.
create table record_template (
    id         uuid primary key,
    org_guid   uuid        not null,
    version    bigint      not null,
    state      jsonb       not null,
    created_at timestamptz not null,
    updated_at timestamptz not null
);

-- `position` is the order of insertion, not of commit. Nothing may page by it.
create table event_log (
    position bigint generated always as identity primary key,
    event_id uuid not null,
    org_guid uuid,
    payload  text not null
);
create index on event_log (org_guid, position);
create index on event_log (event_id);

-- The last event of each command that has not yet reached the read tables.
create table pending_event (
    event_id uuid primary key,
    org_guid uuid   not null,
    actor    text   not null,
    position bigint not null
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);
create index on pending_event (org_guid, actor, position);

create table idempotency (
    scope      text collate "C" primary key,
    request    text        not null,
    answer     text        not null,
    expires_at timestamptz not null
);
alter table idempotency alter answer set storage external; -- ciphertext does not compress
create index on idempotency (expires_at);

create table relay_heartbeat (
    only_row boolean primary key default true check (only_row),
    beat_at  timestamptz not null
);
insert into relay_heartbeat (beat_at) values (now());

create publication shelfwire for table event_log, relay_heartbeat with (publish = 'insert, update');
