-- AlterTable
ALTER TABLE "incidents" ADD COLUMN     "credential" TEXT NOT NULL DEFAULT '';

-- AlterTable
ALTER TABLE "proof_counts" ADD COLUMN     "spared" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "tool_stops" BIGINT NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "webhooks" ADD COLUMN     "error" TEXT,
ADD COLUMN     "failing_since" TIMESTAMPTZ(3),
ADD COLUMN     "name" TEXT,
ADD COLUMN     "paused_until" TIMESTAMPTZ(3),
ADD COLUMN     "status_code" INTEGER;

-- CreateIndex
CREATE INDEX "incidents_unresolved_idx" ON "incidents"("host", "credential", "workspace_id") WHERE (check_at IS NOT NULL);

-- CreateIndex
CREATE INDEX "incidents_refused_idx" ON "incidents"("host", "workspace_id", "started_at") WHERE (state = 'open' AND ended_at IS NULL AND kind IN ('unauthorized', 'quota_exhausted'));

-- Read as text, since Postgres's JSON operators refuse a value that holds a NUL anywhere.
UPDATE "incidents"
SET "credential" = coalesce(substring("detail"::text FROM '"credential":"([^"]*)"'), '')
WHERE "check_at" IS NOT NULL;

UPDATE "proof_counts" SET "spared" = "confirmed" + "unconfirmed" WHERE "confirmed" + "unconfirmed" > 0;
