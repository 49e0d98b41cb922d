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

create table ipm_dispatch (
    like record_template including all,
    subscriber_id uuid generated always as ((state->>'subscriber_id')::uuid) stored references ipm_webhook
);
create index on ipm_dispatch (subscriber_id);

create table rbs_dispatch (
    like record_template including all,
    subscriber_id uuid generated always as ((state->>'subscriber_id')::uuid) stored references rbs_subscription
);
create index on rbs_dispatch (subscriber_id);

-- One way through an org's feed: a subscriber's live one, which has the subscriber's id, or a dispatch's, which has the
-- dispatch's id and ends at `until`. Every event up to `position` has been delivered, filtered out, parked or exhausted.
create table delivery_track (
    id                 uuid primary key,
    org_guid           uuid    not null,
    subscriber_id      uuid    not null,
    transport          text    not null,
    partition          int     not null,
    position           bigint  not null,
    until              bigint,
    finished           boolean not null default false,
    owner              uuid, -- whoever opened it last; nobody else may write to it
    challenge_sent     text,
    delivered          bigint  not null default 0,
    exhausted          bigint  not null default 0,
    subscriber_version bigint  not null default 0, -- the one that `health` and `pause_reason` are about
    health             text,
    pause_reason       text -- set by the engine, and acted on and cleared by the command side
);
create index on delivery_track (transport, partition) where not finished;
create index on delivery_track (id) where pause_reason is not null;

-- An event that failed, or that waits behind one of its entity's that did. Only an entity's first row is ever sent.
create table delivery_parked (
    track_id  uuid   not null references delivery_track,
    sequence  bigint not null,
    entity_id uuid   not null,
    attempts  int    not null,
    due_at    timestamptz,
    primary key (track_id, sequence)
);
create index on delivery_parked (track_id, entity_id, sequence);
create index on delivery_parked (track_id, due_at) where due_at is not null;

-- `exhausted` marks the last attempt at an event that was given up on, until a replay has dealt with the event.
create table delivery_attempt (
    id            bigint generated always as identity,
    org_guid      uuid        not null,
    subscriber_id uuid        not null,
    track_id      uuid        not null,
    delivery_id   uuid        not null,
    event_id      uuid,
    sequence      bigint,
    reason        text        not null,
    attempt       bigint      not null,
    delivered     boolean     not null,
    exhausted     boolean     not null,
    http_status   bigint,
    duration_ms   bigint      not null,
    error         text,
    response      text,
    attempted_at  timestamptz not null,
    primary key (subscriber_id, id)
);
create index on delivery_attempt (subscriber_id, sequence) where exhausted;
create index on delivery_attempt using brin (attempted_at);
