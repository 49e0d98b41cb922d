-- For each partition of the feed topic, a time before which every event has been reacted to.
create table reaction_position (
    partition  int primary key,
    done_until timestamptz not null
);

alter view pipeline_lag rename to delivery_lag;
create view pipeline_lag as
select * from delivery_lag
union all
select 'unreacted_seconds', coalesce(extract(epoch from now() - min(done_until)), 0)
from reaction_position join sink_position using (partition); -- a new generation may have fewer
