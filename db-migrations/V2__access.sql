-- Secrets are stored only as their SHA-256.

create table api_key (
    id         uuid primary key,
    name       text        not null,
    role       text        not null check (role in ('viewer', 'operator', 'administrator')),
    hash       text        not null unique,
    -- The key that the server made, or took from TACIT_ADMIN_KEY, as it started.
    initial    boolean     not null,
    created_at timestamptz not null,
    revoked_at timestamptz
);

-- A short-lived stand-in for a key: a browser's session, or a link that opens one.
create table pass (
    hash       text primary key,
    kind       text        not null check (kind in ('SESSION', 'LINK')),
    key_id     uuid        not null references api_key on delete cascade,
    role       text        not null,
    expires_at timestamptz not null
);

create table audit_entry (
    id         bigint generated always as identity primary key,
    at         timestamptz not null,
    key_id     uuid,
    actor      text        not null,
    action     text        not null,
    subject_id text        not null,
    detail     text
);

create index audit_entry_by_key on audit_entry (key_id, id);
create index audit_entry_by_action on audit_entry (action, id);
create index audit_entry_by_subject on audit_entry (subject_id, id);
