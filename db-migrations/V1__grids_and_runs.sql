-- Text columns named as JSON hold small documents that a later migration can rewrite.
-- Every bytea starts with, or holds, its own format version.

-- A deleted grid or profile is hidden at once, and removed when no run needs it.
create table grid (
    id                uuid primary key,
    latest_version    integer     not null,
    note              text,
    suggested_request text, -- JSON
    sample            boolean     not null,
    created_at        timestamptz not null,
    deleted           boolean     not null
);
create index grid_newest on grid (created_at, id) where not deleted;

-- Never updated: a run's input is a version, a profile and its own request.
create table grid_version (
    grid_id    uuid        not null references grid on delete cascade,
    version    integer     not null,
    name       text        not null,
    size       text        not null, -- JSON
    warnings   text        not null, -- JSON
    content    bytea       not null,
    created_at timestamptz not null,
    created_by text        not null,
    primary key (grid_id, version)
);

create table profile (
    id         uuid primary key,
    grid_id    uuid        not null references grid on delete cascade,
    name       text        not null,
    outline    text        not null, -- JSON
    warnings   text        not null, -- JSON
    content    bytea       not null,
    created_at timestamptz not null,
    created_by text        not null,
    deleted    boolean     not null
);
create index profile_newest on profile (grid_id, created_at, id);

-- Keeps a deleted sample from coming back at the next start.
create table installed_sample (
    name text primary key
);

-- The history and the queue. A worker may write to a run only while lease_token is its own.
create table run (
    id               uuid primary key,
    status           text        not null check (status in ('QUEUED', 'RUNNING', 'COMPLETED', 'FAILED', 'CANCELLED')),
    label            text,
    solver           text        not null,
    grid_id          uuid        not null,
    grid_version     integer     not null,
    grid_name        text        not null,
    profile_id       uuid references profile,
    request          text        not null, -- JSON
    live_schedule_id uuid,                 -- no foreign key: ticks outlive their schedule
    tick_profile     bytea,
    tick_carryover   bytea,
    replay_of        uuid,                 -- no foreign key: a verdict outlives the original
    first_difference text,
    rerun_of         uuid,                 -- with rerun_interval, what this run solves again with another solver
    rerun_interval   integer,
    intervals_total  integer     not null,
    intervals_done   integer     not null,
    totals           text        not null, -- JSON
    warnings         text        not null, -- JSON
    error            text,
    idempotency_key  text,
    created_at       timestamptz not null,
    created_by       text        not null,
    started_at       timestamptz,
    finished_at      timestamptz,
    lease_token      uuid,
    lease_until      timestamptz,          -- by the database's clock, which all instances share
    foreign key (grid_id, grid_version) references grid_version
);
create index run_queue on run (created_at) where status in ('QUEUED', 'RUNNING');
create index run_newest on run (created_at, id) where live_schedule_id is null;
create index run_by_status on run (status, created_at, id) where live_schedule_id is null;
create index run_by_solver on run (solver, created_at, id) where live_schedule_id is null;
create index run_by_label on run (label, created_at, id) where label is not null;
create index run_by_grid on run (grid_id, created_at, id);
create index run_by_live_schedule on run (live_schedule_id, created_at, id) where live_schedule_id is not null;
create index run_by_profile on run (profile_id) where profile_id is not null;
create index run_by_rerun on run (rerun_of, rerun_interval) where rerun_of is not null;
create unique index run_by_idempotency_key on run (created_by, idempotency_key) where idempotency_key is not null;

-- The arrays follow the order of the grid version's generators and buses, with NaN where there is no value.
-- They repeat the result, so that a unit or a bus can be followed through a run without unpacking it.
create table run_interval (
    run_id     uuid    not null references run on delete cascade,
    position   integer not null,
    summary    text    not null, -- JSON
    outputs_mw double precision[] not null,
    prices     double precision[] not null,
    result     bytea   not null,
    carryover  bytea   not null,
    primary key (run_id, position)
);
alter table run_interval
    alter summary set storage main,
    alter result set storage external,
    alter carryover set storage external;

-- Apart from the interval, so that retention cannot touch a schedule.
create table communication_log (
    run_id       uuid        not null,
    position     integer     not null,
    conversation bytea       not null,
    broadcasts   bytea       not null,
    created_at   timestamptz not null,
    primary key (run_id, position),
    foreign key (run_id, position) references run_interval on delete cascade
);
create index communication_log_oldest on communication_log (created_at);
