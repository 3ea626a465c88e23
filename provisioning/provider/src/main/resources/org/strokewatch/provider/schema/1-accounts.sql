CREATE TABLE account (
    name TEXT PRIMARY KEY,
    role TEXT NOT NULL, -- operator or admin
    password_hash TEXT NOT NULL,
    created_ms BIGINT NOT NULL
);

-- The secrets of sessions and tokens have 256 random bits, so a plain SHA-256 hides them.
CREATE TABLE account_session (
    secret_hash TEXT PRIMARY KEY,
    account TEXT NOT NULL REFERENCES account (name) ON DELETE CASCADE,
    used_ms BIGINT NOT NULL
);

CREATE TABLE api_token (
    name TEXT PRIMARY KEY,
    role TEXT NOT NULL, -- metrics, operator or admin
    secret_hash TEXT NOT NULL UNIQUE,
    created_ms BIGINT NOT NULL
);
