create table live_schedule (
    id                  uuid primary key,
    label               text,
    grid_id             uuid        not null references grid,
    grid_version        integer,              -- null follows the grid's edits
    request             text        not null, -- JSON
    period_seconds      integer     not null,
    stale_after_seconds integer     not null,
    paused              boolean     not null,
    next_tick_at        timestamptz not null,
    missed_ticks        bigint      not null,
    forecast            bytea,
    forecast_outline    text,                 -- JSON
    measurements        text        not null, -- JSON
    created_at          timestamptz not null,
    created_by          text        not null
);
create index live_schedule_due on live_schedule (next_tick_at) where not paused;

-- A tick and the run that solves it, or with no run a stretch of missed ticks.
create table live_tick (
    schedule_id  uuid        not null references live_schedule on delete cascade,
    starts_at    timestamptz not null,
    ends_at      timestamptz not null,
    run_id       uuid unique references run on delete cascade,
    missed_ticks bigint      not null,
    stale_input  text        not null, -- JSON
    computed_at  timestamptz,          -- when its run gave an optimal schedule
    primary key (schedule_id, starts_at)
);
create index live_tick_scheduled on live_tick (schedule_id, starts_at) where computed_at is not null;
