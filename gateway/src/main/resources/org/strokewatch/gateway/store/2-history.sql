-- In both tables, position is the order of arrival and alone decides what is pruned. "run" names one start of the
-- gateway, start_s is monotonic seconds in that run, and wall_s is Unix time. Until a row is trusted, its wall_s follows
-- the wall clock for as long as its run lasts.

-- What the wrists did in one minute. A minute with no data has no row.
CREATE TABLE minute (
    position        INTEGER PRIMARY KEY,
    run             INTEGER NOT NULL,
    start_s         INTEGER NOT NULL,
    wall_s          INTEGER NOT NULL,
    trusted         INTEGER NOT NULL,
    simulated       INTEGER NOT NULL,
    left_data_s     INTEGER NOT NULL,
    left_moving_s   INTEGER NOT NULL,
    left_effort_mg  INTEGER NOT NULL, -- summed over left_data_s
    right_data_s    INTEGER NOT NULL,
    right_moving_s  INTEGER NOT NULL,
    right_effort_mg INTEGER NOT NULL,
    both_s          INTEGER NOT NULL,
    asleep_s        INTEGER NOT NULL,
    angle_deg       REAL,             -- only where an asymmetry window ended
    weak_side       TEXT,
    UNIQUE (run, start_s)
);

CREATE INDEX minute_wall ON minute (simulated, wall_s);

-- One incident or fault, as it last stood. Its other times count from its start, so they move with it.
CREATE TABLE episode (
    position          INTEGER PRIMARY KEY,
    id                TEXT NOT NULL UNIQUE,
    run               INTEGER NOT NULL,
    start_s           INTEGER NOT NULL,
    wall_s            INTEGER NOT NULL,
    trusted           INTEGER NOT NULL,
    simulated         INTEGER NOT NULL,
    kind              TEXT NOT NULL,
    side              TEXT NOT NULL,
    state             TEXT NOT NULL,
    detail            TEXT NOT NULL, -- a check's result, or a fault's cause
    outcome           TEXT NOT NULL,
    asleep            INTEGER NOT NULL,
    latest_after_s    INTEGER NOT NULL,
    alarm_after_s     INTEGER,
    normal_before_s   INTEGER
);

-- Earlier events become episodes of run 0, which is never the present one.
WITH step AS (
    SELECT position, incident, json,
           unixepoch(json ->> 'time') AS time_s,
           coalesce(unixepoch(json ->> 'since'), unixepoch(json ->> 'time')) AS since_s
    FROM event WHERE json_valid(json)
), span AS (
    SELECT max(position) AS last, min(json ->> 'clock_trusted') AS trusted,
           min(CASE WHEN json ->> 'state' = 'alarm' THEN max(0, time_s - since_s) END) AS alarm_after_s
    FROM step GROUP BY incident
)
INSERT OR IGNORE INTO episode (id, run, start_s, wall_s, trusted, simulated, kind, side, state, detail, outcome, asleep,
                               latest_after_s, alarm_after_s, normal_before_s)
SELECT incident, 0, 0, since_s, trusted, coalesce(json ->> 'simulated', 0), json ->> 'kind', json ->> 'side',
       json ->> 'state', coalesce(json ->> 'cause', json ->> 'check', ''), coalesce(json ->> 'outcome', ''),
       coalesce(json ->> 'asleep', 0), max(0, time_s - since_s), alarm_after_s,
       since_s - unixepoch(json ->> 'last_normal')
FROM span JOIN step ON position = last ORDER BY position;
