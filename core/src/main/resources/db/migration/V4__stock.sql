-- Room on each page lets a position's frequent updates stay there, and leave the index alone.
create table ics_stock (
    like record_template including all,
    check ((state->'available')::numeric >= 0)
) with (fillfactor = 70);

create table ics_receipt (like record_template including all);
