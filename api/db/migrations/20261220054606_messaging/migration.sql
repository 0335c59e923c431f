-- CreateEnum
CREATE TYPE "MessagePurpose" AS ENUM ('manual', 'confirmation', 'notice', 'reminder', 'follow_up', 'bulk', 'reply', 'inbound');

-- CreateEnum
CREATE TYPE "ConsentChange" AS ENUM ('granted', 'opted_out', 'opted_in', 'paused', 'resumed');

-- CreateEnum
CREATE TYPE "SuppressionKind" AS ENUM ('phone', 'email', 'domain');

-- CreateTable
CREATE TABLE "Message" (
    "id" TEXT NOT NULL,
    "sid" TEXT,
    "accountSid" TEXT,
    "purpose" "MessagePurpose" NOT NULL,
    "agentId" TEXT,
    "contactId" TEXT,
    "threadId" TEXT,
    "subject" TEXT,
    "to" TEXT NOT NULL,
    "from" TEXT,
    "body" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'pending',
    "setback" TEXT GENERATED ALWAYS AS (
        CASE WHEN "status" IN ('pending', 'failed', 'undelivered', 'unknown', 'suppressed', 'canceled') THEN "status" END
    ) STORED,
    "errorCode" INTEGER,
    "reason" TEXT,
    "segments" INTEGER NOT NULL,
    "photoCount" INTEGER NOT NULL DEFAULT 0,
    "priceMicros" INTEGER NOT NULL DEFAULT 0,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "expiresAt" TIMESTAMPTZ(3),
    "sentAt" TIMESTAMPTZ(3),
    "deliveredAt" TIMESTAMPTZ(3),
    "checkAt" TIMESTAMPTZ(3),
    "fallback" TEXT,
    "originalId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Message_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MessageEvent" (
    "messageId" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "errorCode" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "MessageEvent_pkey" PRIMARY KEY ("messageId","status","errorCode")
);

-- CreateTable
CREATE TABLE "MessageMedia" (
    "id" TEXT NOT NULL,
    "messageId" TEXT,
    "uploadedBy" TEXT,
    "contentType" TEXT NOT NULL,
    "sourceUrl" TEXT,
    "bytes" BYTEA,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "MessageMedia_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Thread" (
    "id" TEXT NOT NULL,
    "phone" TEXT NOT NULL,
    "agentId" TEXT,
    "contactId" TEXT,
    "unread" INTEGER NOT NULL DEFAULT 0,
    "lastAt" TIMESTAMPTZ(3),
    "lastMessageId" TEXT,
    "dealtAt" TIMESTAMPTZ(3),
    "notifiedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Thread_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SavedReply" (
    "id" TEXT NOT NULL,
    "agentId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "SavedReply_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PhoneStanding" (
    "phone" TEXT NOT NULL,
    "grantedAt" TIMESTAMPTZ(3),
    "pausedAt" TIMESTAMPTZ(3),
    "optedOutAt" TIMESTAMPTZ(3),
    "flagCode" INTEGER,

    CONSTRAINT "PhoneStanding_pkey" PRIMARY KEY ("phone")
);

-- CreateTable
CREATE TABLE "ConsentEvent" (
    "id" TEXT NOT NULL,
    "phone" TEXT NOT NULL,
    "change" "ConsentChange" NOT NULL,
    "source" TEXT NOT NULL,
    "wording" TEXT,
    "address" TEXT,
    "byUserId" TEXT,
    "messageId" TEXT,
    "agentId" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ConsentEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Suppression" (
    "id" TEXT NOT NULL,
    "kind" "SuppressionKind" NOT NULL,
    "value" TEXT NOT NULL,
    "note" TEXT,
    "byUserId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Suppression_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AgentSender" (
    "agentId" TEXT NOT NULL,
    "phoneNumber" TEXT,
    "messagingServiceSid" TEXT,
    "accountSid" TEXT,
    "authToken" TEXT,

    CONSTRAINT "AgentSender_pkey" PRIMARY KEY ("agentId")
);

-- CreateTable
CREATE TABLE "SenderPace" (
    "address" TEXT NOT NULL,
    "freeAt" DOUBLE PRECISION NOT NULL,
    "lineEnds" DOUBLE PRECISION[],

    CONSTRAINT "SenderPace_pkey" PRIMARY KEY ("address")
);

-- CreateTable
CREATE TABLE "InboundCursor" (
    "address" TEXT NOT NULL,
    "collectedUntil" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "InboundCursor_pkey" PRIMARY KEY ("address")
);

-- CreateTable
CREATE TABLE "SenderPause" (
    "scope" TEXT NOT NULL,
    "errorCode" INTEGER NOT NULL,

    CONSTRAINT "SenderPause_pkey" PRIMARY KEY ("scope")
);

-- CreateTable
CREATE TABLE "TextingPolicy" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "quietFrom" TEXT NOT NULL,
    "quietUntil" TEXT NOT NULL,
    "segmentPriceMicros" INTEGER NOT NULL,
    "photoPriceMicros" INTEGER NOT NULL,
    "monthlyBudgetCents" INTEGER,

    CONSTRAINT "TextingPolicy_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Message_sid_key" ON "Message"("sid");

-- CreateIndex
CREATE INDEX "Message_createdAt_id_idx" ON "Message"("createdAt", "id");

-- CreateIndex
CREATE INDEX "Message_agentId_createdAt_id_idx" ON "Message"("agentId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Message_threadId_at_id_idx" ON "Message"("threadId", "at", "id");

-- CreateIndex
CREATE INDEX "Message_contactId_createdAt_idx" ON "Message"("contactId", "createdAt");

-- CreateIndex
CREATE INDEX "Message_to_createdAt_idx" ON "Message"("to", "createdAt");

-- CreateIndex
CREATE INDEX "Message_subject_idx" ON "Message"("subject") WHERE "subject" IS NOT NULL;

-- CreateIndex
CREATE INDEX "Message_setback_createdAt_idx" ON "Message"("setback", "createdAt") WHERE "setback" IS NOT NULL;

-- CreateIndex
CREATE INDEX "Message_checkAt_idx" ON "Message"("checkAt") WHERE "checkAt" IS NOT NULL;

-- CreateIndex
CREATE INDEX "MessageMedia_messageId_idx" ON "MessageMedia"("messageId");

-- CreateIndex
CREATE INDEX "Thread_agentId_lastAt_id_idx" ON "Thread"("agentId", "lastAt", "id");

-- CreateIndex
CREATE INDEX "Thread_lastAt_id_idx" ON "Thread"("lastAt", "id");

-- CreateIndex
CREATE INDEX "Thread_agentId_unread_idx" ON "Thread"("agentId", "unread");

-- CreateIndex
CREATE UNIQUE INDEX "Thread_phone_agentId_key" ON "Thread"("phone", "agentId") NULLS NOT DISTINCT;

-- CreateIndex
CREATE INDEX "SavedReply_agentId_idx" ON "SavedReply"("agentId");

-- CreateIndex
CREATE INDEX "ConsentEvent_phone_at_idx" ON "ConsentEvent"("phone", "at");

-- CreateIndex
CREATE INDEX "ConsentEvent_change_at_idx" ON "ConsentEvent"("change", "at");

-- CreateIndex
CREATE INDEX "ConsentEvent_at_id_idx" ON "ConsentEvent"("at", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Suppression_value_key" ON "Suppression"("value");

-- CreateIndex
CREATE UNIQUE INDEX "AgentSender_phoneNumber_key" ON "AgentSender"("phoneNumber");

-- CreateIndex
CREATE UNIQUE INDEX "AgentSender_messagingServiceSid_key" ON "AgentSender"("messagingServiceSid");

-- AddForeignKey
ALTER TABLE "MessageEvent" ADD CONSTRAINT "MessageEvent_messageId_fkey" FOREIGN KEY ("messageId") REFERENCES "Message"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MessageMedia" ADD CONSTRAINT "MessageMedia_messageId_fkey" FOREIGN KEY ("messageId") REFERENCES "Message"("id") ON DELETE CASCADE ON UPDATE CASCADE;


-- Room in each page lets a callback update a row without touching its indexes.
ALTER TABLE "Message" SET (fillfactor = 85);

ALTER TABLE "Message" ADD FOREIGN KEY ("contactId") REFERENCES "Contact"("id") ON DELETE SET NULL;
ALTER TABLE "Thread" ADD FOREIGN KEY ("contactId") REFERENCES "Contact"("id") ON DELETE SET NULL;
ALTER TABLE "SavedReply" ADD FOREIGN KEY ("agentId") REFERENCES "User"("id") ON DELETE CASCADE;
ALTER TABLE "AgentSender" ADD FOREIGN KEY ("agentId") REFERENCES "User"("id") ON DELETE CASCADE;
