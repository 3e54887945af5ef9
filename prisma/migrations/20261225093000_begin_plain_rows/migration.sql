-- Between this migration and the next, the server converts the rows: see apps/api/src/infra/upgrade.
-- Earlier versions can neither read nor write a pattern from here on, so they cannot undo that work.
ALTER TABLE "patterns" RENAME COLUMN "last_call" TO "packed_call";
ALTER TABLE "patterns" RENAME COLUMN "last_subject" TO "last_call";
ALTER TABLE "patterns" ADD COLUMN "agent_digests" INTEGER[];
ALTER TABLE "holds" RENAME COLUMN "binding" TO "key";
ALTER TABLE "holds" RENAME COLUMN "shared_subject" TO "shared_id";

-- Building these again is quicker than updating them for every row.
DROP INDEX "patterns_live_idx", "patterns_filter_idx", "patterns_repeated_idx", "patterns_group_id_idx",
  "patterns_workspace_id_last_seen_at_idx", "patterns_workspace_id_first_seen_at_idx";

-- The sweep fills it again from the patterns.
TRUNCATE "pattern_search";
ALTER TABLE "pattern_search" DROP COLUMN "kind", DROP COLUMN "host", DROP COLUMN "punctuation";
ALTER TABLE "workspaces" ADD COLUMN "indexed_until" TIMESTAMPTZ(3) NOT NULL DEFAULT '1970-01-01 00:00:00 +00:00';

-- A signal lives for a second, so compressing it would only cost time.
ALTER TABLE "signals" ALTER COLUMN "signals" SET STORAGE EXTERNAL;

DELETE FROM "instance_facts" WHERE "name" = 'upgrade_ends_at';
