create table ipm_webhook (
    like record_template including all,
    status text generated always as (state->>'status') stored
);
create index on ipm_webhook (org_guid, id);

create table rbs_subscription (
    like record_template including all,
    status text generated always as (state->>'status') stored
);
create index on rbs_subscription (org_guid, id);

-- How far a subscriber has come in its org's feed. Every event up to `position` has been delivered, filtered out or
-- parked. `owner` is whoever opened the track last; nobody else may write to it.
create table delivery_track (
    id             uuid primary key,
    org_guid       uuid   not null,
    subscriber_id  uuid   not null,
    transport      text   not null,
    partition      int    not null,
    position       bigint not null,
    owner          uuid,
    challenge_sent text
);
create index on delivery_track (transport, partition);

-- An event that failed, or that waits behind one of its entity's that did. Only an entity's first row is ever due.
create table delivery_parked (
    track_id  uuid    not null references delivery_track on delete cascade,
    sequence  bigint  not null,
    entity_id uuid    not null,
    attempts  int     not null,
    due_at    timestamptz,
    exhausted boolean not null,
    primary key (track_id, sequence)
);
create index on delivery_parked (track_id, entity_id, sequence) where not exhausted;
create index on delivery_parked (track_id, due_at) where due_at is not null;
