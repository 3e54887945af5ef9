DO $$ BEGIN
  IF EXISTS (SELECT FROM "patterns" WHERE "agent_digests" IS NULL) THEN
    RAISE 'Some patterns have not been converted. Let the FailMemory server apply this migration';
  END IF;
END $$;

ALTER TABLE "patterns" DROP COLUMN "packed_call", DROP COLUMN "inline_hold",
  DROP COLUMN "first_agent_id", DROP COLUMN "first_agent_name", DROP COLUMN "first_agent_at";

ALTER TABLE "pattern_hits" DROP COLUMN "repeated", DROP COLUMN "report_count", DROP COLUMN "last_seen_at",
  DROP COLUMN "expires_at", DROP COLUMN "failure_streak", DROP COLUMN "hourly_reports", DROP COLUMN "inline_hold";

-- A successor has its own copy of these. They would count twice if the old pattern became current again.
DELETE FROM "pattern_hits" h USING "patterns" p
WHERE p."workspace_id" = h."workspace_id" AND p."id" = h."pattern_id" AND p."superseded_by" IS NOT NULL;
DELETE FROM "pattern_agents" a USING "patterns" p
WHERE p."workspace_id" = a."workspace_id" AND p."id" = a."pattern_id" AND p."superseded_by" IS NOT NULL;

CREATE INDEX "patterns_live_idx" ON "patterns"("workspace_id", "expires_at", "norm_version") WHERE (superseded_by IS NULL);
CREATE INDEX "patterns_filter_idx" ON "patterns"("workspace_id", "kind", "state", "norm_version", "host") WHERE (superseded_by IS NULL);
CREATE INDEX "patterns_repeated_idx" ON "patterns"("workspace_id", "report_count", "id") WHERE (superseded_by IS NULL AND report_count > 1);
CREATE INDEX "patterns_group_id_idx" ON "patterns"("group_id");
CREATE INDEX "patterns_workspace_id_last_seen_at_idx" ON "patterns"("workspace_id", "last_seen_at") WHERE (superseded_by IS NULL);
CREATE INDEX "patterns_workspace_id_first_seen_at_idx" ON "patterns"("workspace_id", "first_seen_at") WHERE (superseded_by IS NULL);
