-- Shops browse by brand and by category. These have too many products to sort and too few to come upon by walking, so each has
-- an index in the order of a page. Room on each page lets a product's next version stay there, and leave the indexes alone.
alter table view_product
    set (fillfactor = 85),
    add brand_id    uuid generated always as (((state->>'shown')::json->>'brand_id')::uuid) stored,
    add category_id uuid generated always as (((state->>'shown')::json->>'category_id')::uuid) stored;
create index on view_product (org_guid, brand_id, id);
create index on view_product (org_guid, category_id, id);
