-- AlterTable
ALTER TABLE "error_groups" ADD COLUMN     "command" TEXT,
ADD COLUMN     "environment" TEXT,
ADD COLUMN     "version" SMALLINT NOT NULL DEFAULT 1,
ALTER COLUMN "changes" SET DEFAULT '[]';

-- CreateTable
CREATE TABLE "lessons" (
    "workspace_id" UUID NOT NULL,
    "id" UUID NOT NULL,
    "subject_id" UUID,
    "tool" TEXT,
    "environment" TEXT,
    "status" TEXT NOT NULL,
    "rank" INTEGER NOT NULL,
    "lasts" BOOLEAN NOT NULL,
    "state" JSON NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "lessons_pkey" PRIMARY KEY ("workspace_id","id")
);

-- CreateTable
CREATE TABLE "subject_runs" (
    "workspace_id" UUID NOT NULL,
    "subject_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "position" BIGSERIAL NOT NULL,
    "data" JSON NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "subject_runs_pkey" PRIMARY KEY ("workspace_id","subject_id","run_id")
);

-- CreateIndex
CREATE INDEX "lessons_workspace_id_status_rank_id_idx" ON "lessons"("workspace_id", "status", "rank", "id");

-- CreateIndex
CREATE INDEX "lessons_workspace_id_subject_id_idx" ON "lessons"("workspace_id", "subject_id");

-- CreateIndex
CREATE INDEX "subject_runs_expires_at_idx" ON "subject_runs"("expires_at");

-- CreateIndex
CREATE INDEX "error_groups_workspace_id_host_idx" ON "error_groups"("workspace_id", "host") WHERE (note IS NOT NULL);

-- AddForeignKey
ALTER TABLE "lessons" ADD CONSTRAINT "lessons_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "subject_runs" ADD CONSTRAINT "subject_runs_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "lessons" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "subject_runs" ENABLE ROW LEVEL SECURITY;

-- A group's note is its lesson.
INSERT INTO lessons (workspace_id, id, tool, status, rank, lasts, state, updated_at)
SELECT workspace_id, id, tool, 'told', least(run_count, 1000000), false,
  json_build_object(
    'note', note,
    'subject', json_build_object(
      'name', coalesce(tool, endpoint),
      'type', CASE WHEN tool IS NULL THEN 'endpoint' ELSE 'tool' END),
    'finding', json_build_object(
      'runsFailed', run_count, 'runsTried', run_count, 'runsToSpare', run_count,
      'recurs', 'no', 'works', false, 'fixes', json_build_array())),
  last_seen_at
FROM error_groups, substring(endpoint FROM '^[^\s:]+:(.*)$') AS tool
WHERE note IS NOT NULL;
