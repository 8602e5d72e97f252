-- Version 1 of the history, in PostgreSQL's words. Sql.script turns them into SQLite's.
-- A released step never changes: add the next one, and name it in Migrations. docs/history.md describes the tables.

CREATE TABLE history_version (
  version INTEGER PRIMARY KEY,
  applied_at TIMESTAMPTZ NOT NULL
);

CREATE TABLE history_source (
  namespace TEXT PRIMARY KEY,
  complete_at TIMESTAMPTZ
);

CREATE TABLE history_offsets (
  topic_id TEXT NOT NULL,
  topic_partition INTEGER NOT NULL,
  topic TEXT NOT NULL,
  next_offset BIGINT NOT NULL,
  last_offset BIGINT NOT NULL,
  last_timestamp BIGINT NOT NULL,
  PRIMARY KEY (topic_id, topic_partition)
);

CREATE TABLE history_losses (
  noticed_at TIMESTAMPTZ NOT NULL,
  message TEXT NOT NULL
);

CREATE TABLE sensors (
  sensor TEXT PRIMARY KEY
);

CREATE TABLE intervals (
  sensor TEXT NOT NULL,
  start_time TIMESTAMPTZ NOT NULL,
  end_time TIMESTAMPTZ NOT NULL,
  closed BOOLEAN NOT NULL,
  readings BIGINT NOT NULL,
  good_readings BIGINT NOT NULL,
  foreign_readings BIGINT NOT NULL,
  belt_readings BIGINT NOT NULL,
  seconds DOUBLE PRECISION NOT NULL,
  seconds_out_of_spec DOUBLE PRECISION NOT NULL,
  weight DOUBLE PRECISION NOT NULL,
  weight_out_of_spec DOUBLE PRECISION NOT NULL,
  calibrations TEXT NOT NULL,
  PRIMARY KEY (sensor, start_time, end_time)
) /* clustered */;

CREATE TABLE interval_materials (
  sensor TEXT NOT NULL,
  start_time TIMESTAMPTZ NOT NULL,
  end_time TIMESTAMPTZ NOT NULL,
  material TEXT NOT NULL,
  unit TEXT NOT NULL,
  is_assay BOOLEAN NOT NULL,
  weight DOUBLE PRECISION NOT NULL,
  mean DOUBLE PRECISION NOT NULL,
  spread DOUBLE PRECISION NOT NULL,
  lowest DOUBLE PRECISION NOT NULL,
  highest DOUBLE PRECISION NOT NULL,
  uncertainty DOUBLE PRECISION NOT NULL,
  limit_min DOUBLE PRECISION,
  limit_max DOUBLE PRECISION,
  seconds_out_of_spec DOUBLE PRECISION NOT NULL,
  PRIMARY KEY (sensor, start_time, end_time, material, unit, is_assay)
) /* clustered */;

CREATE TABLE hours (
  sensor TEXT NOT NULL,
  start_time TIMESTAMPTZ NOT NULL,
  end_time TIMESTAMPTZ NOT NULL,
  closed BOOLEAN NOT NULL,
  readings BIGINT NOT NULL,
  good_readings BIGINT NOT NULL,
  foreign_readings BIGINT NOT NULL,
  belt_readings BIGINT NOT NULL,
  seconds DOUBLE PRECISION NOT NULL,
  seconds_out_of_spec DOUBLE PRECISION NOT NULL,
  weight DOUBLE PRECISION NOT NULL,
  weight_out_of_spec DOUBLE PRECISION NOT NULL,
  PRIMARY KEY (sensor, start_time, end_time)
) /* clustered */;

CREATE TABLE hour_materials (
  sensor TEXT NOT NULL,
  start_time TIMESTAMPTZ NOT NULL,
  end_time TIMESTAMPTZ NOT NULL,
  material TEXT NOT NULL,
  unit TEXT NOT NULL,
  is_assay BOOLEAN NOT NULL,
  weight DOUBLE PRECISION NOT NULL,
  mean DOUBLE PRECISION NOT NULL,
  spread DOUBLE PRECISION NOT NULL,
  lowest DOUBLE PRECISION NOT NULL,
  highest DOUBLE PRECISION NOT NULL,
  uncertainty DOUBLE PRECISION NOT NULL,
  limit_min DOUBLE PRECISION,
  limit_max DOUBLE PRECISION,
  seconds_out_of_spec DOUBLE PRECISION NOT NULL,
  PRIMARY KEY (sensor, start_time, end_time, material, unit, is_assay)
) /* clustered */;

CREATE TABLE lots (
  sensor TEXT NOT NULL,
  lot TEXT NOT NULL,
  closed BOOLEAN NOT NULL,
  readings BIGINT NOT NULL,
  good_readings BIGINT NOT NULL,
  foreign_readings BIGINT NOT NULL,
  belt_readings BIGINT NOT NULL,
  seconds DOUBLE PRECISION NOT NULL,
  seconds_out_of_spec DOUBLE PRECISION NOT NULL,
  weight DOUBLE PRECISION NOT NULL,
  weight_out_of_spec DOUBLE PRECISION NOT NULL,
  calibrations TEXT NOT NULL,
  lot_key TEXT NOT NULL,
  grade TEXT,
  start_time TIMESTAMPTZ NOT NULL,
  end_time TIMESTAMPTZ NOT NULL,
  verdict TEXT NOT NULL,
  reason_code TEXT NOT NULL,
  reason TEXT NOT NULL,
  coverage DOUBLE PRECISION,
  foreign_percent DOUBLE PRECISION,
  tonnes DOUBLE PRECISION,
  rejected_frames BIGINT NOT NULL,
  avro BYTEA NOT NULL,
  PRIMARY KEY (sensor, lot)
);

CREATE TABLE lot_materials (
  sensor TEXT NOT NULL,
  lot TEXT NOT NULL,
  material TEXT NOT NULL,
  unit TEXT NOT NULL,
  is_assay BOOLEAN NOT NULL,
  weight DOUBLE PRECISION NOT NULL,
  mean DOUBLE PRECISION NOT NULL,
  spread DOUBLE PRECISION NOT NULL,
  lowest DOUBLE PRECISION NOT NULL,
  highest DOUBLE PRECISION NOT NULL,
  uncertainty DOUBLE PRECISION NOT NULL,
  limit_min DOUBLE PRECISION,
  limit_max DOUBLE PRECISION,
  seconds_out_of_spec DOUBLE PRECISION NOT NULL,
  margin DOUBLE PRECISION,
  PRIMARY KEY (sensor, lot, material, unit, is_assay)
) /* clustered */;

CREATE INDEX lots_by_time ON lots (sensor, start_time, end_time);
CREATE INDEX lots_by_key ON lots (lot_key);

CREATE TABLE lot_verdicts (
  lot_key TEXT PRIMARY KEY,
  lot TEXT NOT NULL,
  verdict TEXT NOT NULL,
  reason_code TEXT NOT NULL,
  reason TEXT NOT NULL,
  avro BYTEA NOT NULL
);

CREATE TABLE alarms (
  sensor TEXT NOT NULL,
  raised_at TIMESTAMPTZ NOT NULL,
  kind TEXT NOT NULL,
  material TEXT NOT NULL,
  alarm_class TEXT NOT NULL,
  since TIMESTAMPTZ NOT NULL,
  cleared_at TIMESTAMPTZ,
  lot TEXT,
  message TEXT NOT NULL,
  PRIMARY KEY (sensor, raised_at, kind, material)
);

CREATE INDEX alarms_raised ON alarms (sensor, kind, material) WHERE cleared_at IS NULL;

CREATE TABLE lab_checks (
  id TEXT PRIMARY KEY,
  sensor TEXT NOT NULL,
  lot TEXT,
  lot_key TEXT,
  start_time TIMESTAMPTZ,
  end_time TIMESTAMPTZ,
  material TEXT NOT NULL,
  lab_value DOUBLE PRECISION NOT NULL,
  censored TEXT,
  sensor_value DOUBLE PRECISION,
  readings BIGINT NOT NULL,
  checked_at TIMESTAMPTZ NOT NULL,
  calibrations TEXT NOT NULL,
  avro BYTEA NOT NULL
);

CREATE INDEX lab_checks_by_lot ON lab_checks (lot_key);

CREATE TABLE calibrations (
  sensor TEXT NOT NULL,
  valid_from TIMESTAMPTZ NOT NULL,
  hash TEXT NOT NULL,
  activated_at TIMESTAMPTZ NOT NULL,
  method TEXT NOT NULL,
  materials TEXT NOT NULL,
  PRIMARY KEY (sensor, valid_from, hash)
);

CREATE TABLE actions (
  id TEXT PRIMARY KEY,
  entered_at TIMESTAMPTZ NOT NULL,
  topic_offset BIGINT NOT NULL,
  done_at TIMESTAMPTZ NOT NULL,
  user_name TEXT NOT NULL,
  channel TEXT NOT NULL,
  kind TEXT NOT NULL,
  sensor TEXT,
  lot TEXT,
  lot_key TEXT,
  alarm_kind TEXT,
  alarm_material TEXT,
  alarm_raised_at TIMESTAMPTZ,
  shelved_until TIMESTAMPTZ,
  reason TEXT NOT NULL,
  details TEXT NOT NULL,
  certificate TEXT,
  avro BYTEA NOT NULL
);

CREATE INDEX actions_by_time ON actions (done_at);
CREATE INDEX actions_by_lot ON actions (lot_key);
CREATE INDEX actions_by_alarm ON actions (sensor, alarm_raised_at);
