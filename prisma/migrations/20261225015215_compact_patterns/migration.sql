-- New columns are empty, so no row is rewritten.
ALTER TABLE "patterns" ADD COLUMN "first_agent_at" TIMESTAMPTZ(3),
ADD COLUMN "first_agent_id" UUID,
ADD COLUMN "last_call" BYTEA,
ADD COLUMN "first_agent_name" TEXT,
ADD COLUMN "inline_hold" JSON;

ALTER TABLE "pattern_hits" ADD COLUMN "inline_hold" JSON;

-- A database that is in use may have replicas of version 0.1, which cannot read those columns.
INSERT INTO "instance_facts" ("name", "value")
SELECT 'upgrade_ends_at', round(date_part('epoch', now() + interval '24 hours') * 1000)::bigint::text
WHERE EXISTS (SELECT FROM "workspaces");
