-- Lookups go on while these are built, and reports wait.
LOCK TABLE "patterns", "pattern_hits" IN SHARE MODE;

CREATE INDEX "patterns_workspace_id_last_seen_at_idx" ON "patterns"("workspace_id", "last_seen_at") WHERE (superseded_by IS NULL);

CREATE INDEX "patterns_workspace_id_first_seen_at_idx" ON "patterns"("workspace_id", "first_seen_at") WHERE (superseded_by IS NULL);

CREATE INDEX "patterns_repeated_idx" ON "patterns"("workspace_id", "report_count", "id") WHERE (superseded_by IS NULL AND report_count > 1);

CREATE INDEX "pattern_hits_hit_idx" ON "pattern_hits"("workspace_id", "hit_count", "pattern_id") WHERE (hit_count > 0);
