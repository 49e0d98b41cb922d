-- Room on each page lets a position's frequent updates stay there, and leave the indexes alone.
create table ics_stock (
    like record_template including all,
    variant_id   uuid generated always as ((state->>'variant_id')::uuid) stored,
    logical_guid uuid generated always as ((state->>'logical_guid')::uuid) stored
) with (fillfactor = 70);
create index on ics_stock (variant_id, logical_guid);

-- A record that belongs to one facility, and is listed there.
create table facility_template (
    like record_template including all,
    logical_guid uuid generated always as ((state->>'logical_guid')::uuid) stored,
    status       text generated always as (state->>'status') stored
);
create index on facility_template (logical_guid, id);

create table ics_receipt (like facility_template including all);
create table ics_count (like facility_template including all);

-- A time's text has a fixed width, so it sorts as the time does. Parsing it would not be immutable.
create table ics_hold (
    like facility_template including all,
    expires_at text collate "C" generated always as (state->>'expires_at') stored
);
create index on ics_hold (logical_guid, id) where status = 'active';
create index on ics_hold (expires_at) where status = 'active' and expires_at is not null;

create table ics_policy (
    like facility_template including all,
    variant_id uuid    generated always as ((state->>'variant_id')::uuid) stored,
    min_qty    numeric generated always as ((state->>'min_qty')::numeric) stored
);
create index on ics_policy (variant_id);

create table ics_bin (
    like facility_template including all,
    zone_guid uuid generated always as ((state->>'zone_guid')::uuid) stored references ofm_zone,
    zone_code text generated always as (state->>'zone_code') stored,
    bin_code  text collate "C" generated always as (state->>'bin_code') stored
);
create unique index ics_bin__bin_code on ics_bin (zone_guid, bin_code);
create index on ics_bin (bin_code, logical_guid);

create table ics_comment (
    like facility_template including all,
    target_type text generated always as (state->>'target_type') stored,
    target_id   uuid generated always as ((state->>'target_id')::uuid) stored
);
create index on ics_comment (target_id, id);

-- A record that belongs to two.
create table transfer_template (
    like record_template including all,
    source_logical_guid uuid generated always as ((state->>'source_logical_guid')::uuid) stored,
    dest_logical_guid   uuid generated always as ((state->>'dest_logical_guid')::uuid) stored,
    status              text generated always as (state->>'status') stored
);
create index on transfer_template (source_logical_guid, id);
create index on transfer_template (dest_logical_guid, id);

create table ics_transfer (like transfer_template including all);
create index on ics_transfer using gin ((state->'lines') jsonb_path_ops)
    where status in ('requested', 'submitted', 'approved', 'partially_shipped');

create table ics_transfer_shipment (
    like transfer_template including all,
    transfer_id uuid generated always as ((state->>'transfer_id')::uuid) stored references ics_transfer
);
create index on ics_transfer_shipment (transfer_id, id);

create table pcm_po (
    like facility_template including all,
    po_code text   generated always as (state->>'po_code') stored,
    number  bigint generated always as ((state->>'number')::bigint) stored
);
create unique index pcm_po__po_code on pcm_po (po_code, org_guid);
create index on pcm_po (org_guid, number) where number > 0;

create table pcm_receipt (
    like facility_template including all,
    po_id uuid generated always as ((state->>'po_id')::uuid) stored references pcm_po
);
create index on pcm_receipt (po_id, id);

create table pcm_rtv (like facility_template including all);

create table pcm_credit (like facility_template including all);
create unique index pcm_credit__reference on pcm_credit ((state->'vendor_ref'->>'vendor_id'), (state->>'reference'));
