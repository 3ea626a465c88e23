-- Every event, in the order in which it happened. That order never rests on the wall clock.
CREATE TABLE event (
    position INTEGER PRIMARY KEY,
    id       TEXT NOT NULL UNIQUE,
    incident TEXT NOT NULL,
    delivery TEXT NOT NULL CHECK (delivery IN ('WAITING', 'DELIVERED', 'SHED')),
    json     TEXT NOT NULL
);

CREATE INDEX event_waiting ON event (position) WHERE delivery = 'WAITING';

-- The last event of each incident or fault that is not over. It stands apart so that pruning cannot unlatch an alarm.
CREATE TABLE unfinished (
    position INTEGER PRIMARY KEY,
    json     TEXT NOT NULL
);
