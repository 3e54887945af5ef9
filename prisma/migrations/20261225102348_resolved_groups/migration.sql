-- CreateIndex
CREATE INDEX "error_groups_workspace_id_resolved_at_idx" ON "error_groups"("workspace_id", "resolved_at") WHERE (resolved_at IS NOT NULL);
