create table sfm_account (
    like record_template including all,
    developer_key_id uuid generated always as ((state->>'developer_key_id')::uuid) stored,
    status           text generated always as (state->>'status') stored,
    cancel_hash      text generated always as (state->>'cancel_hash') stored unique,
    due_at           text collate "C" generated always as (state->>'due_at') stored
);
create unique index on sfm_account (org_guid);
create index on sfm_account (developer_key_id, created_at);
create index on sfm_account (due_at) where due_at is not null;

create table sfm_referral (like record_template including all);

create table sfm_agent_key (
    like record_template including all,
    fingerprint text generated always as (state->>'fingerprint') stored unique,
    status      text generated always as (state->>'status') stored
);
create index on sfm_agent_key (org_guid, id);

-- Each key's calls in the minute and the day in which it last called. Losing it in a crash only forgives a few.
create unlogged table sfm_usage (
    key_id    uuid primary key,
    minute    bigint not null,
    in_minute int    not null,
    in_day    int    not null
);

create table sfm_storefront (
    like record_template including all,
    slug       text generated always as (state->>'slug') stored unique,
    version_id uuid generated always as ((state->>'version_id')::uuid) stored
);
create index on sfm_storefront (org_guid, id);

-- A record that belongs to one storefront.
create table storefront_template (
    like record_template including all,
    storefront_id uuid generated always as ((state->>'storefront_id')::uuid) stored,
    status        text generated always as (state->>'status') stored
);
create index on storefront_template (storefront_id, id);
create index on storefront_template (org_guid, id);

create table sfm_shop_item (like storefront_template including all);
create table sfm_shop_version (like storefront_template including all);
create table sfm_form (like storefront_template including all);

create table sfm_shop_domain (
    like storefront_template including all,
    host text generated always as (state->>'host') stored
);
create unique index sfm_shop_domain__domain on sfm_shop_domain (host) where status = 'active';

create table sfm_customer (
    like storefront_template including all,
    email text generated always as (state->'login'->>'email') stored
);
create unique index sfm_customer__email on sfm_customer (email, storefront_id);

create table sfm_order (
    like storefront_template including all,
    number      bigint generated always as ((state->>'number')::bigint) stored,
    customer_id uuid   generated always as ((state->>'customer_id')::uuid) stored
);
create unique index on sfm_order (storefront_id, number);
create index on sfm_order (customer_id, id) where customer_id is not null;

-- Mail that is waiting to be sent. It holds codes and links, so it is encrypted.
create table sfm_mail (
    id       uuid primary key,
    org_guid uuid not null,
    sealed   text not null,
    due_at   timestamptz, -- null once a sandbox has sent it
    made_at  timestamptz not null
);
create index on sfm_mail (due_at) where due_at is not null;

-- A user's answer to an MCP tool's question, on its way to the node that asked.
create unlogged table sfm_consent (
    question text primary key,
    given    boolean,
    asked_at timestamptz not null default now()
);

-- So that an account's remembered answers can be deleted with it.
alter table idempotency add org_guid uuid;
