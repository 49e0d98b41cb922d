create table pvm_division (like coded_template including all);
create unique index pvm_division__code on pvm_division (org_guid, code);

create table pvm_department (
    like coded_template including all,
    division_id uuid generated always as ((state->>'division_id')::uuid) stored references pvm_division
);
create unique index pvm_department__code on pvm_department (org_guid, code);
create index on pvm_department (division_id);

create table pvm_category (
    like coded_template including all,
    department_id      uuid generated always as ((state->>'department_id')::uuid) stored references pvm_department,
    parent_category_id uuid generated always as ((state->>'parent_category_id')::uuid) stored references pvm_category
);
create unique index pvm_category__code on pvm_category (org_guid, code);
create index on pvm_category (department_id);
create index on pvm_category (parent_category_id);

create table pvm_vendor (like coded_template including all);
create unique index pvm_vendor__code on pvm_vendor (org_guid, code);

create table pvm_manufacturer (like coded_template including all);
create unique index pvm_manufacturer__code on pvm_manufacturer (org_guid, code);

create table pvm_style (
    like coded_template including all,
    category_id uuid generated always as ((state->>'category_id')::uuid) stored references pvm_category
);
create unique index pvm_style__code on pvm_style (org_guid, code);

create table pvm_variant (
    like coded_template including all,
    style_id    uuid generated always as ((state->>'style_id')::uuid) stored references pvm_style,
    category_id uuid generated always as ((state->>'category_id')::uuid) stored,
    sku         text generated always as (state->>'sku') stored,
    signature   text generated always as (state->>'signature') stored
);
create unique index pvm_variant__code on pvm_variant (org_guid, code);
create unique index pvm_variant__sku on pvm_variant (org_guid, sku);
create unique index pvm_variant__selections on pvm_variant (style_id, signature) where status <> 'doomed';
create index on pvm_variant (org_guid, id);

create table pmc_publish_run (like record_template including all);
create table pmc_product (like record_template including all);

create table pmc_product_revision (
    like record_template including all,
    product_id uuid generated always as ((state->>'product_id')::uuid) stored references pmc_product,
    rev        int  generated always as ((state->>'rev')::int) stored,
    unique (product_id, rev)
);
