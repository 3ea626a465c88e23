CREATE TABLE contact (
    id TEXT PRIMARY KEY,
    home_id TEXT NOT NULL REFERENCES home (id),
    place INTEGER NOT NULL, -- in the home's list, from 0
    name TEXT NOT NULL,
    channel TEXT NOT NULL, -- email, ntfy or webhook
    address TEXT NOT NULL,
    secret TEXT NOT NULL, -- empty if there is none
    wait_s INTEGER NOT NULL
);
CREATE INDEX contact_by_home ON contact (home_id, place);

-- How far down its home's list an incident has come. The row goes when nobody more need be told.
CREATE TABLE escalation (
    incident_id TEXT PRIMARY KEY REFERENCES incident (id) ON DELETE CASCADE,
    urgency INTEGER NOT NULL, -- lowest first
    round INTEGER NOT NULL, -- from 1
    round_ms BIGINT NOT NULL, -- when that round began
    place INTEGER NOT NULL, -- of the contact whose turn is next
    delivery_id TEXT, -- the one whose wait is running
    due_ms BIGINT NOT NULL
);
CREATE INDEX escalation_by_time ON escalation (due_ms);

CREATE TABLE delivery (
    serial ${serial},
    id TEXT NOT NULL UNIQUE, -- random, and the same at each attempt
    incident_id TEXT NOT NULL REFERENCES incident (id) ON DELETE CASCADE,
    sounding INTEGER NOT NULL,
    round INTEGER NOT NULL,
    urgency INTEGER NOT NULL,
    contact_id TEXT NOT NULL, -- the contact may since have been removed
    name TEXT NOT NULL,
    channel TEXT NOT NULL,
    receiver TEXT NOT NULL, -- the server that takes it
    state TEXT NOT NULL DEFAULT 'waiting', -- waiting, sent, failed or cancelled
    attempts INTEGER NOT NULL DEFAULT 0,
    error TEXT, -- of the latest attempt
    created_ms BIGINT NOT NULL,
    due_ms BIGINT NOT NULL, -- the next attempt, or the end of a copy's claim
    settled_ms BIGINT
);
CREATE INDEX delivery_by_incident ON delivery (incident_id);
CREATE INDEX delivery_by_time ON delivery (state, due_ms);

-- One row: the key that signs contacts' links.
CREATE TABLE link_key (
    id INTEGER PRIMARY KEY,
    secret TEXT NOT NULL
);
