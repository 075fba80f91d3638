alter table run
    add commitment_search text; -- JSON: how far the search for the next window's commitment has come

alter table live_schedule
    add commitment_run_id uuid,  -- no reference: the commitment is copied, and outlives that run
    add commitment        bytea; -- a profile of on: columns

-- From here on, computed_at is also set when an infeasible tick gave a best effort.
alter table live_tick
    add plan bytea; -- the intervals that it looked ahead to; kept for the newest tick with setpoints only
create index live_tick_planned on live_tick (schedule_id) where plan is not null;
