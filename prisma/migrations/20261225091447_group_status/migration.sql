-- AlterTable
ALTER TABLE "error_groups" ADD COLUMN     "muted_at" TIMESTAMPTZ(3),
ADD COLUMN     "regressed_at" TIMESTAMPTZ(3),
ADD COLUMN     "resolved_at" TIMESTAMPTZ(3);
