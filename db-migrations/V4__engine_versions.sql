-- The oldest and the newest version of the engine that solved an interval of the run. They differ when an upgrade came
-- in the middle of it, and mean nothing until an interval is done. All runs before this migration are of version 1.
alter table run
    add oldest_engine_version integer not null default 1,
    add newest_engine_version integer not null default 1,
    add replay_note           text; -- why a replay is compared within tolerance; null when it is compared by bits
