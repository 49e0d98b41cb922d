create table uas_user (like record_template including all);

-- Kept by the trigger below, so that an index can hold each address to one user.
create table uas_email (
    email   text not null,
    user_id uuid not null references uas_user
);
create unique index uas_email__email__duplicate_email on uas_email (email);
create index on uas_email (user_id);

create function index_emails() returns trigger language plpgsql as $$
begin
    delete from uas_email where user_id = new.id;
    insert into uas_email select held->>'email', new.id from jsonb_array_elements(new.state->'emails') held;
    return null;
end $$;
create trigger index_emails after insert or update on uas_user for each row execute function index_emails();

-- The same for payment methods' tokens.
create table uas_payment_token (
    fingerprint text not null,
    user_id     uuid not null references uas_user
);
create unique index uas_payment_token__token__payment_uniqueness_conflict on uas_payment_token (fingerprint);
create index on uas_payment_token (user_id);

create function index_payment_tokens() returns trigger language plpgsql as $$
begin
    delete from uas_payment_token where user_id = new.id;
    insert into uas_payment_token
    select held->>'fingerprint', new.id from jsonb_array_elements(new.state->'payment_methods') held
    where held->>'fingerprint' is not null;
    return null;
end $$;
create trigger index_payment_tokens after insert or update on uas_user
    for each row execute function index_payment_tokens();

create table usm_session (
    like record_template including all,
    fingerprint text generated always as (state->>'session_fingerprint') stored unique,
    user_id     uuid generated always as ((state->>'user_id')::uuid) stored references uas_user,
    status      text generated always as (state->>'status') stored,
    ttl_seconds int  generated always as ((state->>'ttl_seconds')::int) stored
);
create index on usm_session (user_id, id);
create index on usm_session (status);

create table ofm_invitation (
    like record_template including all,
    code   text generated always as (state->>'code') stored unique,
    status text generated always as (state->>'status') stored
);

create table ofm_org (
    like record_template including all,
    orgcode text generated always as (state->>'orgcode') stored,
    status  text generated always as (state->>'status') stored
);
create unique index ofm_org__orgcode on ofm_org (orgcode);

create table ofm_cost_centre (
    like record_template including all,
    cccode text generated always as (state->>'cccode') stored unique,
    status text generated always as (state->>'status') stored
);
create index on ofm_cost_centre (org_guid, id);

create table ofm_member (
    like record_template including all,
    user_guid uuid generated always as ((state->>'user_guid')::uuid) stored references uas_user,
    status    text generated always as (state->>'state') stored
);
create index on ofm_member (org_guid, id);
create index on ofm_member (user_guid);

create table ofm_owner (
    like record_template including all,
    ranked boolean generated always as
        ((state->>'primary_owner')::boolean or (state->>'secondary_owner')::boolean) stored
);
create index on ofm_owner (org_guid, id);

create table ofm_assignment (
    like record_template including all,
    principal    uuid generated always as (coalesce(state->>'user_guid', state->>'service_account_guid')::uuid) stored,
    logical_guid uuid generated always as ((state->>'logical_guid')::uuid) stored,
    removed      boolean generated always as ((state->>'removed')::boolean) stored
);
create index on ofm_assignment (org_guid, principal, id);

create table ofm_member_invite (
    like record_template including all,
    code_hash         text generated always as (state->>'code_hash') stored unique,
    invitee_user_guid uuid generated always as ((state->>'invitee_user_guid')::uuid) stored references uas_user,
    status            text generated always as (state->>'status') stored
);
create index on ofm_member_invite (org_guid, id);

create table usm_service_account (
    like record_template including all,
    status text generated always as (state->>'status') stored
);
create index on usm_service_account (org_guid, id);

create table usm_key_policy (like record_template including all);

create table usm_api_key (
    like record_template including all,
    service_account_guid uuid generated always as ((state->>'service_account_guid')::uuid) stored
        references usm_service_account,
    fingerprint text generated always as (state->>'api_key_fingerprint') stored unique,
    status      text generated always as (state->>'status') stored
);
create index on usm_api_key (org_guid, service_account_guid, id);

-- The template of records that have a code and a status.
create table coded_template (
    like record_template including all,
    code   text generated always as (state->>'code') stored,
    status text generated always as (state->>'status') stored
);

create table ofm_physical_facility (like coded_template including all);
create unique index ofm_physical_facility__code on ofm_physical_facility (org_guid, code);

create table ofm_legal_facility (like coded_template including all);
create unique index ofm_legal_facility__code on ofm_legal_facility (org_guid, code);

create table ofm_logical_facility (
    like coded_template including all,
    physical_guid uuid generated always as ((state->>'physical_guid')::uuid) stored references ofm_physical_facility,
    legal_guid    uuid generated always as ((state->>'legal_guid')::uuid) stored references ofm_legal_facility
);
create unique index ofm_logical_facility__code on ofm_logical_facility (org_guid, code);

create table ofm_zone (
    like coded_template including all,
    logical_guid uuid generated always as ((state->>'logical_guid')::uuid) stored references ofm_logical_facility
);
create unique index ofm_zone__code on ofm_zone (logical_guid, code);

create table ofm_team (
    like coded_template including all,
    logical_guid uuid generated always as ((state->>'logical_guid')::uuid) stored references ofm_logical_facility
);
create unique index ofm_team__code on ofm_team (org_guid, code);

create table ofm_team_member (
    like record_template including all,
    team_guid uuid generated always as ((state->>'team_guid')::uuid) stored references ofm_team,
    user_guid uuid generated always as ((state->>'user_guid')::uuid) stored,
    removed   boolean generated always as ((state->>'removed')::boolean) stored
);
create index on ofm_team_member (team_guid, id);
create index on ofm_team_member (org_guid, user_guid);

create table ofm_sales_channel (
    like record_template including all,
    logical_guid uuid generated always as ((state->>'logical_guid')::uuid) stored references ofm_logical_facility,
    channel_code text generated always as (state->>'channel_code') stored,
    market_code  text generated always as (state->>'market_code') stored,
    status       text generated always as (state->>'status') stored
);
create index on ofm_sales_channel (org_guid, id);

-- The external ids of active channels, kept by the trigger below.
create table ofm_binding (
    org_guid     uuid not null,
    kind         text not null,
    descriptor   text not null,
    value        text not null,
    channel_guid uuid not null references ofm_sales_channel
);
create unique index ofm_binding__external_ids__external_id_active_in_use on ofm_binding (org_guid, kind, descriptor, value);
create index on ofm_binding (channel_guid);

create function bind_external_ids() returns trigger language plpgsql as $$
begin
    delete from ofm_binding where channel_guid = new.id;
    insert into ofm_binding
    select distinct new.org_guid, held->>'kind', coalesce(held->>'descriptor', ''), held->>'value', new.id
    from jsonb_array_elements(new.state->'external_ids') held
    where new.status = 'active';
    return null;
end $$;
create trigger bind_external_ids after insert or update on ofm_sales_channel
    for each row execute function bind_external_ids();
