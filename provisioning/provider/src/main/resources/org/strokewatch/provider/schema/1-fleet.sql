-- Every *_ms column is epoch milliseconds of the provider's clock. Flags are INTEGER 0 or 1.

CREATE TABLE home (
    id TEXT PRIMARY KEY, -- the gateway's id
    name TEXT NOT NULL,
    created_ms BIGINT NOT NULL,
    link TEXT NOT NULL DEFAULT 'never', -- never, online, offline or silent
    first_seen_ms BIGINT,
    seen_ms BIGINT, -- when the last live status came; before the first, when the box enrolled
    status TEXT, -- that status, as JSON
    state TEXT, -- its state
    watching INTEGER NOT NULL DEFAULT 0, -- its stroke_watch
    offline_cause TEXT -- of a last will or a clean stop since that status
);
CREATE INDEX home_by_name ON home (name, id);
CREATE INDEX home_by_link ON home (link);

CREATE TABLE coverage (
    home_id TEXT NOT NULL REFERENCES home (id),
    day BIGINT NOT NULL, -- since the epoch, in UTC
    watched_ms BIGINT NOT NULL,
    PRIMARY KEY (home_id, day)
);
CREATE INDEX coverage_by_day ON coverage (day);

CREATE TABLE incident (
    id TEXT PRIMARY KEY, -- derived from home_id and home_incident
    home_id TEXT NOT NULL REFERENCES home (id),
    home_incident TEXT NOT NULL, -- the gateway's own id for it
    kind TEXT NOT NULL,
    state TEXT NOT NULL,
    side TEXT NOT NULL,
    step INTEGER NOT NULL,
    latest TEXT NOT NULL, -- the event with the highest step, as JSON
    test INTEGER NOT NULL DEFAULT 0,
    simulated INTEGER NOT NULL DEFAULT 0,
    opened_ms BIGINT NOT NULL,
    updated_ms BIGINT NOT NULL,
    alarm_ms BIGINT, -- when it last began to need a person
    alarm_step INTEGER NOT NULL DEFAULT 0, -- the step that told so
    soundings INTEGER NOT NULL DEFAULT 0, -- how often it has
    acknowledged_ms BIGINT,
    acknowledged_by TEXT,
    closed_ms BIGINT,
    closed_by TEXT, -- null if it ended by itself
    note TEXT
);
CREATE INDEX incident_by_home ON incident (home_id, opened_ms);
CREATE INDEX incident_by_closing ON incident (closed_ms);

CREATE TABLE event (
    home_id TEXT NOT NULL REFERENCES home (id),
    id TEXT NOT NULL,
    incident_id TEXT NOT NULL REFERENCES incident (id) ON DELETE CASCADE,
    step INTEGER NOT NULL,
    received_ms BIGINT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (incident_id, id)
);

CREATE TABLE audit (
    id ${serial},
    at_ms BIGINT NOT NULL,
    who TEXT NOT NULL,
    what TEXT NOT NULL,
    home_id TEXT,
    detail TEXT NOT NULL
);
CREATE INDEX audit_by_home ON audit (home_id, id);
CREATE INDEX audit_by_time ON audit (at_ms);

-- One row: the present unbroken stretch in which some copy had a broker, and the gap before it.
CREATE TABLE hearing (
    id INTEGER PRIMARY KEY,
    since_ms BIGINT NOT NULL,
    until_ms BIGINT NOT NULL,
    gap_from_ms BIGINT
);

-- How processes on SQLite tell each other of changes. PostgreSQL has NOTIFY.
CREATE TABLE change_count (
    topic TEXT PRIMARY KEY,
    changes BIGINT NOT NULL
);
