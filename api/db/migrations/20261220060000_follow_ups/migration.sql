-- CreateEnum
CREATE TYPE "FollowUpStatus" AS ENUM ('scheduled', 'sent', 'canceled', 'skipped');

-- CreateTable
CREATE TABLE "FollowUpRule" (
    "id" TEXT NOT NULL,
    "agentId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "enabledAt" TIMESTAMPTZ(3),
    "titleKeywords" TEXT[],
    "automatic" BOOLEAN NOT NULL,
    "minMinutes" INTEGER NOT NULL,
    "maxMinutes" INTEGER NOT NULL,
    "wording" TEXT NOT NULL,
    "laterSteps" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "FollowUpRule_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FollowUp" (
    "id" TEXT NOT NULL,
    "agentId" TEXT NOT NULL,
    "meeting" TEXT NOT NULL,
    "person" TEXT NOT NULL,
    "step" INTEGER NOT NULL DEFAULT 0,
    "ruleId" TEXT,
    "meetingTitle" TEXT,
    "meetingEndsAt" TIMESTAMPTZ(3) NOT NULL,
    "name" TEXT,
    "email" TEXT,
    "phone" TEXT,
    "contactId" TEXT,
    "status" "FollowUpStatus" NOT NULL,
    "cause" TEXT,
    "chance" DOUBLE PRECISION NOT NULL,
    "sendAt" TIMESTAMPTZ(3) NOT NULL,
    "fixedAt" TIMESTAMPTZ(3),
    "body" TEXT,
    "approved" BOOLEAN NOT NULL DEFAULT false,
    "forced" BOOLEAN NOT NULL DEFAULT false,
    "crmAskedAt" TIMESTAMPTZ(3),
    "crmFailures" INTEGER NOT NULL DEFAULT 0,
    "round" INTEGER NOT NULL DEFAULT 0,
    "messageId" TEXT,
    "repliedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "FollowUp_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CompanyDomain" (
    "domain" TEXT NOT NULL,

    CONSTRAINT "CompanyDomain_pkey" PRIMARY KEY ("domain")
);

-- CreateIndex
CREATE INDEX "FollowUpRule_agentId_idx" ON "FollowUpRule"("agentId");

-- CreateIndex
CREATE UNIQUE INDEX "FollowUp_messageId_key" ON "FollowUp"("messageId");

-- CreateIndex
CREATE INDEX "FollowUp_agentId_status_sendAt_idx" ON "FollowUp"("agentId", "status", "sendAt");

-- CreateIndex
CREATE INDEX "FollowUp_phone_sendAt_idx" ON "FollowUp"("phone", "sendAt");

-- CreateIndex
CREATE INDEX "FollowUp_contactId_idx" ON "FollowUp"("contactId");

-- CreateIndex
CREATE UNIQUE INDEX "FollowUp_meeting_person_step_key" ON "FollowUp"("meeting", "person", "step");

-- AddForeignKey
ALTER TABLE "FollowUp" ADD CONSTRAINT "FollowUp_ruleId_fkey" FOREIGN KEY ("ruleId") REFERENCES "FollowUpRule"("id") ON DELETE SET NULL ON UPDATE CASCADE;


ALTER TABLE "FollowUpRule" ADD CONSTRAINT "FollowUpRule_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "FollowUp"
  ADD CONSTRAINT "FollowUp_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  ADD CONSTRAINT "FollowUp_contactId_fkey" FOREIGN KEY ("contactId") REFERENCES "Contact"("id") ON DELETE SET NULL ON UPDATE CASCADE,
  ADD CONSTRAINT "FollowUp_messageId_fkey" FOREIGN KEY ("messageId") REFERENCES "Message"("id") ON DELETE SET NULL ON UPDATE CASCADE;
