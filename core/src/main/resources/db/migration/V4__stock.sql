-- Room on each page lets a position's frequent updates stay there, and leave the index alone.
create table ics_stock (
    like record_template including all,
    variant_id uuid generated always as ((state->>'variant_id')::uuid) stored,
    check ((state->'available')::numeric >= 0)
) with (fillfactor = 70);
create index on ics_stock (variant_id);

create table ics_receipt (like record_template including all);
