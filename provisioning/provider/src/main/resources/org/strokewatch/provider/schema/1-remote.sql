-- The highest version of a home's configuration that either end has used.
CREATE TABLE remote_version (
    home_id TEXT PRIMARY KEY REFERENCES home (id),
    version INTEGER NOT NULL
);

-- One version of a home's configuration. Once it has an outcome, its password is erased from settings.
CREATE TABLE remote_change (
    home_id TEXT NOT NULL REFERENCES home (id),
    version INTEGER NOT NULL,
    id TEXT NOT NULL,
    settings TEXT NOT NULL,
    state TEXT NOT NULL,
    reason TEXT NOT NULL,
    who TEXT NOT NULL,
    created_ms BIGINT NOT NULL,
    settled_ms BIGINT,
    PRIMARY KEY (home_id, version)
);

-- A self-test or a request for diagnostics. One that is waiting past expires_ms has expired.
CREATE TABLE remote_request (
    id TEXT PRIMARY KEY,
    home_id TEXT NOT NULL REFERENCES home (id),
    task TEXT NOT NULL,
    state TEXT NOT NULL,
    result TEXT,
    who TEXT NOT NULL,
    created_ms BIGINT NOT NULL,
    expires_ms BIGINT NOT NULL,
    settled_ms BIGINT
);

CREATE INDEX remote_request_by_home ON remote_request (home_id, created_ms);
