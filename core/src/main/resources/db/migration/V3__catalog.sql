create extension if not exists pg_trgm;

-- `words` is what a list's `text` filter looks in, and `name` what an import finds a record by.
create table catalog_template (
    like coded_template including all,
    name  text generated always as (lower(btrim(regexp_replace(state->>'caption', '\s+', ' ', 'g')))) stored,
    words text generated always as (lower(
        (state->>'code') || ' ' || coalesce(state->>'caption', '') || ' ' || coalesce(state->>'sku', '') || ' '
        || coalesce(state->>'normalized_caption', state->>'style_caption', '')
    )) stored
);

-- Without fresh statistics, or among many small orgs, PostgreSQL takes an org for a handful of rows, and would read all
-- of a large one to find one key. So no other index here starts with the org, and this one is only for a query that
-- asks for it by `Where.WALK`.
create index on catalog_template (org_guid, id) where version > 0;

-- A record whose id is made of what it joins. Removing it dooms it, and adding it again brings it back.
create table link_template (
    like record_template including all,
    status text generated always as (state->>'status') stored
);

create table pvm_division (like catalog_template including all);
create unique index pvm_division__code on pvm_division (code, org_guid);
create index on pvm_division (name, org_guid);

create table pvm_department (
    like catalog_template including all,
    division_id uuid generated always as ((state->>'division_id')::uuid) stored references pvm_division
);
create unique index pvm_department__code on pvm_department (code, org_guid);
create index on pvm_department (name, org_guid);
create index on pvm_department (division_id);

create table pvm_category (
    like catalog_template including all,
    division_id        uuid  generated always as ((state->>'division_id')::uuid) stored,
    department_id      uuid  generated always as ((state->>'department_id')::uuid) stored references pvm_department,
    parent_category_id uuid  generated always as ((state->>'parent_category_id')::uuid) stored references pvm_category,
    ancestor_ids       jsonb generated always as (state->'ancestor_ids') stored
);
create unique index pvm_category__code on pvm_category (code, org_guid);
create index on pvm_category (name, org_guid);
create index on pvm_category (division_id);
create index on pvm_category (department_id);
create index on pvm_category (parent_category_id);
create index on pvm_category using gin (ancestor_ids jsonb_path_ops);

create table pvm_season (like catalog_template including all);
create unique index pvm_season__code on pvm_season (code, org_guid);

create table pvm_vendor (like catalog_template including all);
create unique index pvm_vendor__code on pvm_vendor (code, org_guid);
create index on pvm_vendor (name, org_guid);

create table pvm_manufacturer (like catalog_template including all);
create unique index pvm_manufacturer__code on pvm_manufacturer (code, org_guid);
create index on pvm_manufacturer (name, org_guid);

create table pvm_brand (like catalog_template including all);
create unique index pvm_brand__code on pvm_brand (code, org_guid);
create index on pvm_brand (name, org_guid);

create table pvm_brand_link (
    like link_template including all,
    brand_id      uuid generated always as ((state->>'brand_id')::uuid) stored references pvm_brand,
    supplier_type text generated always as (state->>'supplier_type') stored,
    supplier_id   uuid generated always as ((state->>'supplier_id')::uuid) stored
);
create index on pvm_brand_link (brand_id, id);
create index on pvm_brand_link (supplier_id, id);

create table pvm_brand_primary (like link_template including all);

create table pvm_option_group (like catalog_template including all);
create unique index pvm_option_group__code on pvm_option_group (code, org_guid);
create index on pvm_option_group (name, org_guid);

create table pvm_option (
    like catalog_template including all,
    option_group_id uuid generated always as ((state->>'option_group_id')::uuid) stored references pvm_option_group
);
create unique index pvm_option__code on pvm_option (code, org_guid);
create index on pvm_option (name, org_guid);
create index on pvm_option (option_group_id, id);

create table pvm_ogm (
    like catalog_template including all,
    ogm_id  uuid generated always as ((state->>'ogm_id')::uuid) stored,
    ogm_rev int  generated always as ((state->>'ogm_rev')::int) stored
);
create unique index on pvm_ogm (ogm_id, ogm_rev);
create unique index pvm_ogm__code on pvm_ogm (code, org_guid) where (state->'owns_code')::boolean;
create index on pvm_ogm (code, org_guid);
create index on pvm_ogm (name, org_guid);

create table pvm_style (
    like catalog_template including all,
    category_id      uuid  generated always as ((state->>'category_id')::uuid) stored references pvm_category,
    brand_id         uuid  generated always as ((state->>'brand_id')::uuid) stored references pvm_brand,
    ogm_rev_id       uuid  generated always as ((state->>'ogm_rev_id')::uuid) stored references pvm_ogm,
    vendor_ids       jsonb generated always as (state->'vendor_ids') stored,
    manufacturer_ids jsonb generated always as (state->'manufacturer_ids') stored
);
create unique index pvm_style__code on pvm_style (code, org_guid);
create index on pvm_style (name, org_guid);
create index on pvm_style (category_id, id);
create index on pvm_style (brand_id, id) where brand_id is not null;
create index on pvm_style using gin (words gin_trgm_ops) with (gin_pending_list_limit = 512);
create index on pvm_style using gin (vendor_ids jsonb_path_ops, manufacturer_ids jsonb_path_ops) with (gin_pending_list_limit = 512);
create index on pvm_style (ogm_rev_id) where ogm_rev_id is not null;

create table pvm_variant (
    like catalog_template including all,
    style_id         uuid  generated always as ((state->>'style_id')::uuid) stored references pvm_style,
    category_id      uuid  generated always as ((state->>'category_id')::uuid) stored,
    brand_id         uuid  generated always as ((state->>'brand_id')::uuid) stored,
    matrix_rev_id    uuid  generated always as ((state->>'matrix_rev_id')::uuid) stored,
    sku              text  generated always as (state->>'sku') stored,
    selection_key    text  generated always as (state->>'selection_key') stored,
    vendor_ids       jsonb generated always as (state->'vendor_ids') stored,
    manufacturer_ids jsonb generated always as (state->'manufacturer_ids') stored
);
create unique index pvm_variant__code on pvm_variant (code, org_guid);
create unique index pvm_variant__sku on pvm_variant (sku, org_guid);
create unique index pvm_variant__selections on pvm_variant (style_id, selection_key) where status <> 'doomed';
create index on pvm_variant (style_id, id);
create index on pvm_variant (matrix_rev_id) where matrix_rev_id is not null;
create index on pvm_variant (category_id, id);
create index on pvm_variant (brand_id, id) where brand_id is not null;
create index on pvm_variant using gin (words gin_trgm_ops) with (gin_pending_list_limit = 512);
create index on pvm_variant using gin (vendor_ids jsonb_path_ops, manufacturer_ids jsonb_path_ops) with (gin_pending_list_limit = 512);

create table pvm_status_move (
    like record_template including all,
    target_id uuid generated always as ((state->>'target_id')::uuid) stored
);
create index on pvm_status_move (target_id, id);

create table pvm_identifier (
    like record_template including all,
    variant_id  uuid    generated always as ((state->>'variant_id')::uuid) stored references pvm_variant,
    type        text    generated always as (state->>'type') stored,
    value       text    generated always as (state->>'value') stored,
    is_current  boolean generated always as ((state->>'current')::boolean) stored,
    transferred boolean generated always as ((state->>'transferred')::boolean) stored
);
create unique index pvm_identifier__value on pvm_identifier (value, type, org_guid) where is_current;
create index on pvm_identifier (variant_id, id);

create table pvm_identifier_move (
    like record_template including all,
    type  text generated always as (state->>'type') stored,
    value text generated always as (state->>'value') stored
);
create index on pvm_identifier_move (value, type, org_guid, id);

create table pvm_alias (
    like link_template including all,
    style_id   uuid generated always as ((state->>'style_id')::uuid) stored references pvm_style,
    variant_id uuid generated always as ((state->>'variant_id')::uuid) stored references pvm_variant,
    key        text generated always as (state->>'key') stored
);
create unique index pvm_alias__value on pvm_alias (key, org_guid) where status <> 'doomed';
create index on pvm_alias (variant_id, id);
create index on pvm_alias (style_id) where variant_id is null;

create table pvm_barcode (
    like link_template including all,
    variant_id uuid generated always as ((state->>'variant_id')::uuid) stored references pvm_variant,
    gtin       text generated always as (state->>'gtin') stored
);
create unique index pvm_barcode__value on pvm_barcode (gtin, org_guid) where status <> 'doomed';
create index on pvm_barcode (gtin, org_guid);
create index on pvm_barcode (variant_id, id);

create table pvm_kit_component (
    like link_template including all,
    kit_variant_id       uuid generated always as ((state->>'kit_variant_id')::uuid) stored references pvm_variant,
    component_variant_id uuid generated always as ((state->>'component_variant_id')::uuid) stored references pvm_variant
);
create index on pvm_kit_component (kit_variant_id, id);
create index on pvm_kit_component (component_variant_id);

create table pvm_kit_slot (
    like link_template including all,
    kit_variant_id     uuid generated always as ((state->>'kit_variant_id')::uuid) stored references pvm_variant,
    default_variant_id uuid generated always as ((state->>'default_variant_id')::uuid) stored references pvm_variant,
    sort_order         int  generated always as ((state->>'sort_order')::int) stored
);
create index on pvm_kit_slot (kit_variant_id);
create index on pvm_kit_slot (default_variant_id) where default_variant_id is not null;

create table pvm_kit_choice (
    like link_template including all,
    kit_variant_id uuid generated always as ((state->>'kit_variant_id')::uuid) stored references pvm_variant,
    variant_id     uuid generated always as ((state->>'variant_id')::uuid) stored references pvm_variant,
    slot_code      text generated always as (state->>'slot_code') stored,
    sort_order     int  generated always as ((state->>'sort_order')::int) stored
);
create index on pvm_kit_choice (kit_variant_id, slot_code);
create index on pvm_kit_choice (variant_id);

create table pvm_kit_rule (
    like link_template including all,
    kit_variant_id uuid generated always as ((state->>'kit_variant_id')::uuid) stored references pvm_variant,
    priority       int  generated always as ((state->>'priority')::int) stored
);
create index on pvm_kit_rule (kit_variant_id);

-- Everything that a kit holds or may hold.
create view pvm_kit_part as
select kit_variant_id, component_variant_id as part_id from pvm_kit_component where status <> 'doomed'
union all
select kit_variant_id, variant_id from pvm_kit_choice where status <> 'doomed'
union all
select kit_variant_id, default_variant_id from pvm_kit_slot where status <> 'doomed' and default_variant_id is not null;

create table pvm_alternative (
    like link_template including all,
    variant_id     uuid generated always as ((state->>'variant_id')::uuid) stored references pvm_variant,
    alt_variant_id uuid generated always as ((state->>'alt_variant_id')::uuid) stored references pvm_variant
);
create index on pvm_alternative (variant_id);
create index on pvm_alternative (alt_variant_id);

create table pvm_supplementary (
    like link_template including all,
    variant_id     uuid generated always as ((state->>'variant_id')::uuid) stored references pvm_variant,
    sup_variant_id uuid generated always as ((state->>'sup_variant_id')::uuid) stored references pvm_variant,
    kind           text generated always as (state->>'kind') stored,
    priority       int  generated always as ((state->>'priority')::int) stored
);
create unique index pvm_supplementary__priority on pvm_supplementary (variant_id, kind, priority) where status <> 'doomed';
create index on pvm_supplementary (variant_id);
create index on pvm_supplementary (sup_variant_id);

create table pvm_recommendation_rule (
    like coded_template including all,
    source_variant_id  uuid generated always as ((state->>'source_variant_id')::uuid) stored,
    source_category_id uuid generated always as ((state->>'source_category_id')::uuid) stored,
    rule_type          text generated always as (state->>'rule_type') stored,
    priority           int  generated always as (coalesce((state->>'priority')::int, 0)) stored
);
create unique index pvm_recommendation_rule__code on pvm_recommendation_rule (code, org_guid);
create index on pvm_recommendation_rule (org_guid, id);
create index on pvm_recommendation_rule (org_guid, source_variant_id, source_category_id) where status = 'active';

create table pvm_comment (
    like link_template including all,
    target_type      text    generated always as (state->>'target_type') stored,
    target_id        uuid    generated always as ((state->>'target_id')::uuid) stored,
    user_guid        uuid    generated always as ((state->>'user_guid')::uuid) stored,
    total_size_bytes bigint  generated always as ((state->>'total_size_bytes')::bigint) stored,
    holds_files      boolean generated always as (state->'attachments' <> '[]' and state->'attachments_deleted_at' is null) stored
);
create index on pvm_comment (target_id, id);
create index on pvm_comment (user_guid, id);
create index on pvm_comment (org_guid, total_size_bytes desc, id desc) where holds_files;

create table pmc_publish_run (like record_template including all);

create table pmc_manifest_part (
    like record_template including all,
    run_id        uuid generated always as ((state->>'run_id')::uuid) stored references pmc_publish_run,
    manifest_part int  generated always as ((state->>'manifest_part')::int) stored
);
create index on pmc_manifest_part (run_id, manifest_part, id);

create table pmc_publish_profile (like record_template including all);

create table pmc_pack (
    like record_template including all,
    pack_id      text generated always as (state->>'pack_id') stored,
    pack_version int  generated always as ((state->>'pack_version')::int) stored
);
create index on pmc_pack (pack_id, org_guid, pack_version, id);

create table pmc_product (
    like record_template including all,
    variant_id uuid generated always as ((state->>'variant_id')::uuid) stored
);
create index on pmc_product (variant_id);

create table pmc_product_revision (
    like record_template including all,
    product_id uuid generated always as ((state->>'product_id')::uuid) stored references pmc_product,
    rev        int  generated always as ((state->>'rev')::int) stored
);
create unique index on pmc_product_revision (product_id, rev);

create table pmc_pointer (like record_template including all);
