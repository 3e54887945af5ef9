-- These block lookups too, so they are apart from the slow building of their successors.
DROP INDEX "patterns_workspace_id_last_seen_at_id_idx";
DROP INDEX "patterns_workspace_id_first_seen_at_id_idx";
DROP INDEX "patterns_workspace_id_report_count_id_idx";
DROP INDEX "pattern_hits_workspace_id_hit_count_pattern_id_idx";

ALTER TABLE "call_outcomes" DROP CONSTRAINT "call_outcomes_workspace_id_fkey";
ALTER TABLE "call_outcomes" SET UNLOGGED;
