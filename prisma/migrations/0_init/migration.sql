CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- CreateTable
CREATE TABLE "workspaces" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "store_messages" BOOLEAN NOT NULL DEFAULT true,
    "shared_joined" BOOLEAN NOT NULL DEFAULT false,
    "shared_approved" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "erasing_since" TIMESTAMPTZ(3),
    "deleted_at" TIMESTAMPTZ(3),

    CONSTRAINT "workspaces_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "operators" (
    "id" UUID NOT NULL,
    "username" TEXT NOT NULL,
    "password_hash" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "operators_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "memberships" (
    "workspace_id" UUID NOT NULL,
    "operator_id" UUID NOT NULL,
    "role" TEXT NOT NULL,
    "joined_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "memberships_pkey" PRIMARY KEY ("workspace_id","operator_id")
);

-- CreateTable
CREATE TABLE "sessions" (
    "digest" TEXT NOT NULL,
    "operator_id" UUID NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "sessions_pkey" PRIMARY KEY ("digest")
);

-- CreateTable
CREATE TABLE "throttles" (
    "id" UUID NOT NULL,
    "attempts" INTEGER NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "throttles_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "invitations" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "digest" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "invitations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "api_keys" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "digest" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "last_used_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "patterns" (
    "workspace_id" UUID NOT NULL,
    "id" UUID NOT NULL,
    "hash" TEXT NOT NULL,
    "norm_version" TEXT NOT NULL,
    "host" TEXT NOT NULL,
    "method" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "payload_shape" TEXT,
    "rules" TEXT[],
    "kind" TEXT NOT NULL,
    "status_code" INTEGER,
    "error_code" TEXT,
    "error_message" TEXT,
    "state" TEXT NOT NULL,
    "report_count" BIGINT NOT NULL,
    "agent_count" INTEGER NOT NULL,
    "failure_streak" INTEGER NOT NULL,
    "hourly_reports" INTEGER[],
    "fixes" JSON NOT NULL,
    "last_subject" JSON NOT NULL,
    "superseded_by" UUID,
    "first_seen_at" TIMESTAMPTZ(3) NOT NULL,
    "last_seen_at" TIMESTAMPTZ(3) NOT NULL,
    "recovered_at" TIMESTAMPTZ(3),
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "patterns_pkey" PRIMARY KEY ("workspace_id","id")
);

-- CreateTable
CREATE TABLE "pattern_hits" (
    "workspace_id" UUID NOT NULL,
    "pattern_id" UUID NOT NULL,
    "hit_count" BIGINT NOT NULL,
    "hour" INTEGER NOT NULL,
    "hourly" INTEGER[],

    CONSTRAINT "pattern_hits_pkey" PRIMARY KEY ("workspace_id","pattern_id")
);

-- CreateTable
CREATE TABLE "pattern_search" (
    "workspace_id" UUID NOT NULL,
    "pattern_id" UUID NOT NULL,
    "text" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "host" TEXT NOT NULL,

    CONSTRAINT "pattern_search_pkey" PRIMARY KEY ("workspace_id","pattern_id")
);

-- CreateTable
CREATE TABLE "pattern_agents" (
    "workspace_id" UUID NOT NULL,
    "pattern_id" UUID NOT NULL,
    "agent_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "report_count" BIGINT NOT NULL,
    "last_seen_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "pattern_agents_pkey" PRIMARY KEY ("workspace_id","pattern_id","agent_id")
);

-- CreateTable
CREATE TABLE "holds" (
    "workspace_id" UUID NOT NULL,
    "pattern_id" UUID NOT NULL,
    "binding" TEXT NOT NULL,
    "hold" JSON NOT NULL,
    "lapses_at" TIMESTAMPTZ(3) NOT NULL,
    "shared_subject" UUID,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "holds_pkey" PRIMARY KEY ("workspace_id","pattern_id","binding")
);

-- CreateTable
CREATE TABLE "scopes" (
    "workspace_id" UUID NOT NULL,
    "id" UUID NOT NULL,
    "host" TEXT NOT NULL,
    "label" TEXT,
    "holds" JSON NOT NULL,
    "marks" JSON NOT NULL,
    "evidence" JSON NOT NULL,
    "watch" JSON NOT NULL,
    "watched_until" TIMESTAMPTZ(3),
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "scopes_pkey" PRIMARY KEY ("workspace_id","id")
);

-- CreateTable
CREATE TABLE "notes" (
    "workspace_id" UUID NOT NULL,
    "pattern_id" UUID NOT NULL,
    "note" TEXT NOT NULL,

    CONSTRAINT "notes_pkey" PRIMARY KEY ("workspace_id","pattern_id")
);

-- CreateTable
CREATE TABLE "shared_evidence" (
    "subject" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "pattern_id" UUID NOT NULL,
    "kind" TEXT,
    "status_code" INTEGER,
    "hold_ms" INTEGER NOT NULL,
    "first_at" TIMESTAMPTZ(3) NOT NULL,
    "last_at" TIMESTAMPTZ(3) NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "shared_evidence_pkey" PRIMARY KEY ("subject","workspace_id")
);

-- CreateTable
CREATE TABLE "counts" (
    "workspace_id" UUID NOT NULL,
    "span" INTEGER NOT NULL,
    "dimension" TEXT NOT NULL,
    "bucket" TIMESTAMPTZ(3) NOT NULL,
    "name" TEXT NOT NULL,
    "lookups" BIGINT NOT NULL,
    "hits" BIGINT NOT NULL,
    "held" BIGINT NOT NULL,
    "reports" BIGINT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "counts_pkey" PRIMARY KEY ("workspace_id","span","dimension","bucket","name")
);

-- CreateTable
CREATE TABLE "live_samples" (
    "workspace_id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "patterns" INTEGER NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "live_samples_pkey" PRIMARY KEY ("workspace_id","at")
);

-- CreateTable
CREATE TABLE "kept_answers" (
    "workspace_id" UUID NOT NULL,
    "id" UUID NOT NULL,
    "sealed" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "kept_answers_pkey" PRIMARY KEY ("workspace_id","id")
);

-- CreateIndex
CREATE UNIQUE INDEX "workspaces_name_key" ON "workspaces"("name");

-- CreateIndex
CREATE UNIQUE INDEX "operators_username_key" ON "operators"("username");

-- CreateIndex
CREATE INDEX "memberships_operator_id_idx" ON "memberships"("operator_id");

-- CreateIndex
CREATE INDEX "sessions_operator_id_idx" ON "sessions"("operator_id");

-- CreateIndex
CREATE INDEX "sessions_expires_at_idx" ON "sessions"("expires_at");

-- CreateIndex
CREATE INDEX "throttles_expires_at_idx" ON "throttles"("expires_at");

-- CreateIndex
CREATE UNIQUE INDEX "invitations_digest_key" ON "invitations"("digest");

-- CreateIndex
CREATE INDEX "invitations_workspace_id_idx" ON "invitations"("workspace_id");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_digest_key" ON "api_keys"("digest");

-- CreateIndex
CREATE INDEX "api_keys_workspace_id_idx" ON "api_keys"("workspace_id");

-- CreateIndex
CREATE INDEX "patterns_live_idx" ON "patterns"("workspace_id", "expires_at", "norm_version") WHERE (superseded_by IS NULL);

-- CreateIndex
CREATE INDEX "patterns_superseded_idx" ON "patterns"("workspace_id", "expires_at", "superseded_by") WHERE (superseded_by IS NOT NULL);

-- CreateIndex
CREATE INDEX "patterns_workspace_id_last_seen_at_id_idx" ON "patterns"("workspace_id", "last_seen_at", "id") WHERE (superseded_by IS NULL);

-- CreateIndex
CREATE INDEX "patterns_workspace_id_first_seen_at_id_idx" ON "patterns"("workspace_id", "first_seen_at", "id") WHERE (superseded_by IS NULL);

-- CreateIndex
CREATE INDEX "patterns_workspace_id_report_count_id_idx" ON "patterns"("workspace_id", "report_count", "id") WHERE (superseded_by IS NULL);

-- CreateIndex
CREATE INDEX "patterns_filter_idx" ON "patterns"("workspace_id", "kind", "state", "norm_version", "host") WHERE (superseded_by IS NULL);

-- CreateIndex
CREATE INDEX "pattern_hits_workspace_id_hit_count_pattern_id_idx" ON "pattern_hits"("workspace_id", "hit_count", "pattern_id") WHERE (hit_count >= 0);

-- CreateIndex
CREATE INDEX "pattern_search_text_idx" ON "pattern_search" USING GIN ("text" gin_trgm_ops);

-- CreateIndex
CREATE INDEX "holds_expires_at_idx" ON "holds"("expires_at");

-- CreateIndex
CREATE INDEX "scopes_workspace_id_watched_until_idx" ON "scopes"("workspace_id", "watched_until") WHERE (watched_until IS NOT NULL);

-- CreateIndex
CREATE INDEX "scopes_expires_at_idx" ON "scopes"("expires_at");

-- CreateIndex
CREATE INDEX "shared_evidence_workspace_id_pattern_id_idx" ON "shared_evidence"("workspace_id", "pattern_id");

-- CreateIndex
CREATE INDEX "shared_evidence_expires_at_idx" ON "shared_evidence"("expires_at");

-- CreateIndex
CREATE INDEX "counts_expires_at_idx" ON "counts"("expires_at");

-- CreateIndex
CREATE INDEX "live_samples_expires_at_idx" ON "live_samples"("expires_at");

-- CreateIndex
CREATE INDEX "kept_answers_expires_at_idx" ON "kept_answers"("expires_at");

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_operator_id_fkey" FOREIGN KEY ("operator_id") REFERENCES "operators"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_operator_id_fkey" FOREIGN KEY ("operator_id") REFERENCES "operators"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "patterns" ADD CONSTRAINT "patterns_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pattern_hits" ADD CONSTRAINT "pattern_hits_workspace_id_pattern_id_fkey" FOREIGN KEY ("workspace_id", "pattern_id") REFERENCES "patterns"("workspace_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pattern_search" ADD CONSTRAINT "pattern_search_workspace_id_pattern_id_fkey" FOREIGN KEY ("workspace_id", "pattern_id") REFERENCES "patterns"("workspace_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "pattern_agents" ADD CONSTRAINT "pattern_agents_workspace_id_pattern_id_fkey" FOREIGN KEY ("workspace_id", "pattern_id") REFERENCES "patterns"("workspace_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "holds" ADD CONSTRAINT "holds_workspace_id_pattern_id_fkey" FOREIGN KEY ("workspace_id", "pattern_id") REFERENCES "patterns"("workspace_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scopes" ADD CONSTRAINT "scopes_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "notes" ADD CONSTRAINT "notes_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "shared_evidence" ADD CONSTRAINT "shared_evidence_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "counts" ADD CONSTRAINT "counts_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "live_samples" ADD CONSTRAINT "live_samples_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "kept_answers" ADD CONSTRAINT "kept_answers_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;
