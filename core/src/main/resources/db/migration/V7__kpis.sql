create table ipm_kpi (
    like record_template including all,
    kpi_code     text generated always as (state->>'kpi_code') stored,
    -- Times are all spelled alike, so they sort as text.
    bucket_start text collate "C" generated always as (state->>'bucket_start') stored
);
create index on ipm_kpi (org_guid, kpi_code, bucket_start, id);

create table ipm_kpi_alert (
    like record_template including all,
    team_guid uuid generated always as ((state->>'team_guid')::uuid) stored references ofm_team
);
create index on ipm_kpi_alert (team_guid, id);
