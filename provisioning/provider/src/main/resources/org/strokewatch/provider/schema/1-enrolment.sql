-- A code's secret has 128 random bits, so a plain SHA-256 hides it.
CREATE TABLE invitation (
  secret_hash TEXT PRIMARY KEY,
  home_id TEXT NOT NULL REFERENCES home (id),
  expires_ms BIGINT NOT NULL,
  -- The certificate that it bought.
  serial TEXT
);
CREATE INDEX invitation_home ON invitation (home_id);

CREATE TABLE certificate (
  serial TEXT PRIMARY KEY,
  home_id TEXT NOT NULL REFERENCES home (id),
  key_hash TEXT NOT NULL,
  pem TEXT NOT NULL,
  issued_ms BIGINT NOT NULL,
  revoked_ms BIGINT
);
CREATE INDEX certificate_home ON certificate (home_id);
CREATE INDEX certificate_key ON certificate (key_hash);
CREATE INDEX certificate_revoked ON certificate (revoked_ms) WHERE revoked_ms IS NOT NULL;
