-- Each held lookup may write a row here. The key's check and the WAL took half of that time.
ALTER TABLE "held_calls" DROP CONSTRAINT "held_calls_workspace_id_fkey";
ALTER TABLE "held_calls" SET UNLOGGED;

-- An open incident is saved every second. With room in its page, that writes no index entry.
ALTER TABLE "incidents" SET (fillfactor = 60);
