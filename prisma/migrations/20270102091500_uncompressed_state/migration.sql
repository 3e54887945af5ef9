-- These values are rewritten or deleted within seconds, so compressing them costs more than it saves.
ALTER TABLE signals ALTER COLUMN signals SET STORAGE EXTERNAL;
ALTER TABLE scopes SET (toast_tuple_target = 8160);
ALTER TABLE call_history SET (toast_tuple_target = 8160);
ALTER TABLE incidents SET (toast_tuple_target = 8160);
