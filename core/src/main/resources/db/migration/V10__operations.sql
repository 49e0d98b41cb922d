-- Kafka holds nothing that PostgreSQL cannot give again. A generation is one filling of it: an events topic, the stream's
-- state, and the feed records that carry its name. When Kafka has lost any of that, another generation begins.
create table pipeline (
    only_row   boolean primary key default true check (only_row),
    generation text   not null default left(gen_random_uuid()::text, 8),
    topic_ids  text, -- Kafka's own, once the relay has made the topics
    resend     text   default 'ALL' check (resend in ('ALL', 'UNFED')) -- what it must send before it follows the log
);
insert into pipeline default values;

-- It waits for any sink that is storing a batch, and no sink of that generation can store another.
create function renew_pipeline(lost text) returns void language sql begin atomic
    update pipeline set generation = default, topic_ids = null, resend = default where generation = lost;
    delete from sink_position where generation = lost;
end;

-- The last of each org's events that a system command has followed from, so that another generation repeats none.
create table reacted (
    org_guid uuid primary key,
    sequence bigint not null
);

-- Records of the topics that could not be read, or folded.
create table set_aside (
    topic     text   not null,
    partition int    not null,
    position  bigint not null,
    reason    text   not null,
    content   bytea  not null,
    found_at  timestamptz not null default now()
);
create unique index on set_aside (topic, partition, position, md5(content));

-- The key of the vault, sealed under each master key that is in use.
create table data_key (sealed text not null, added bigint generated always as identity);

-- How far behind each stage is. The metrics and `admin status` both read this.
create view pipeline_lag (name, value) as
with slot as (select * from pg_replication_slots where database = current_database() and starts_with(slot_name, 'shelfwire_')),
unfed as (select position from pending_event p where not exists (select from feed_event f where f.event_id = p.event_id offset 0)),
waiting as (
    select t.transport, (select count(*) from delivery_parked p where p.track_id = t.id) + greatest(0,
               (select max(sequence) from feed_event f where f.org_guid = t.org_guid) - t.position) as events,
           (select occurred_at from feed_event f where f.org_guid = t.org_guid and f.sequence = t.position + 1) as since
    from delivery_track t
    where t.id in (select id from ipm_webhook where status = 'active' union all select id from rbs_subscription where status = 'active'))
values ('slot_active', (select count(*) from slot where active)::float8),
       ('slot_lag_bytes', (select coalesce(max(pg_current_wal_lsn() - confirmed_flush_lsn), 0) from slot)),
       ('resending', (select count(resend) from pipeline)),
       ('unfed_commands', (select count(*) from unfed)),
       ('unfed_seconds', coalesce((select extract(epoch from now() - (payload::json->>'occurred_at')::timestamptz)
                                   from event_log where position = (select min(position) from unfed)), 0)),
       ('webhook_backlog', (select coalesce(sum(events), 0) from waiting where transport = 'webhook')),
       ('queue_backlog', (select coalesce(sum(events), 0) from waiting where transport <> 'webhook')),
       ('undelivered_seconds', (select coalesce(extract(epoch from now() - min(since)), 0) from waiting)),
       ('set_aside_records', (select count(*) from set_aside));
