create table ipm_bulk_job (
    like record_template including all,
    status    text generated always as (state->>'status') stored,
    queued_at text collate "C" generated always as (state->>'queued_at') stored
) with (fillfactor = 50);
create index on ipm_bulk_job (org_guid, id);
create index on ipm_bulk_job (org_guid, queued_at) where status in ('validating', 'committing', 'running');
create index on ipm_bulk_job (updated_at) where status in ('validated', 'failed');

-- An import's working tables. They are emptied when it completes or expires.
create table bulk_row (
    job_id uuid   not null,
    number bigint not null,
    cells  text   not null,
    primary key (job_id, number)
);

create table bulk_rejection (
    job_id    uuid   not null,
    number    bigint not null,
    rejection text   not null,
    primary key (job_id, number)
);

-- Validation writes nothing else, so this is how a row knows what the rows before it would have done.
create table bulk_note (
    job_id uuid not null,
    key    uuid not null,
    note   text not null,
    primary key (job_id, key)
);
