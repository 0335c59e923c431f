-- CreateEnum
CREATE TYPE "CalendarService" AS ENUM ('google', 'microsoft');

-- CreateEnum
CREATE TYPE "CalendarEventStatus" AS ENUM ('confirmed', 'tentative', 'canceled');

-- CreateEnum
CREATE TYPE "InvitationResponse" AS ENUM ('accepted', 'tentative', 'declined', 'none');

-- CreateEnum
CREATE TYPE "PlacementState" AS ENUM ('wanted', 'unwanted', 'gone');

-- CreateEnum
CREATE TYPE "CalendarWriteAction" AS ENUM ('add', 'move', 'update', 'remove');

-- CreateTable
CREATE TABLE "CalendarConnection" (
    "id" TEXT NOT NULL,
    "agentId" TEXT NOT NULL,
    "service" "CalendarService" NOT NULL,
    "account" TEXT NOT NULL,
    "viaServiceAccount" BOOLEAN NOT NULL DEFAULT false,
    "refreshToken" TEXT,
    "accessToken" TEXT,
    "accessTokenExpiresAt" TIMESTAMPTZ(3),
    "brokenAt" TIMESTAMPTZ(3),
    "disconnectedAt" TIMESTAMPTZ(3),
    "connectedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "CalendarConnection_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Calendar" (
    "id" TEXT NOT NULL,
    "connectionId" TEXT NOT NULL,
    "agentId" TEXT NOT NULL,
    "externalId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "timeZone" TEXT NOT NULL,
    "canWrite" BOOLEAN NOT NULL,
    "checkedSince" TIMESTAMPTZ(3),
    "receivesShowings" BOOLEAN NOT NULL DEFAULT false,
    "blockedIds" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "cursor" TEXT,
    "windowStart" TIMESTAMPTZ(3),
    "windowEnd" TIMESTAMPTZ(3),
    "syncedAt" TIMESTAMPTZ(3),
    "syncError" TEXT,
    "failingSince" TIMESTAMPTZ(3),
    "syncClaim" TEXT,
    "syncLockedUntil" TIMESTAMPTZ(3),
    "watchId" TEXT,
    "watchResourceId" TEXT,
    "watchAddress" TEXT,
    "watchExpiresAt" TIMESTAMPTZ(3),

    CONSTRAINT "Calendar_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CalendarEvent" (
    "id" TEXT NOT NULL,
    "calendarId" TEXT NOT NULL,
    "agentId" TEXT NOT NULL,
    "externalId" TEXT NOT NULL,
    "seriesId" TEXT,
    "uid" TEXT,
    "title" TEXT,
    "location" TEXT,
    "startsAt" TIMESTAMPTZ(3) NOT NULL,
    "endsAt" TIMESTAMPTZ(3) NOT NULL,
    "allDay" BOOLEAN NOT NULL,
    "status" "CalendarEventStatus" NOT NULL,
    "response" "InvitationResponse" NOT NULL,
    "attendees" JSONB NOT NULL,
    "markedFree" BOOLEAN NOT NULL,
    "blocks" BOOLEAN NOT NULL,
    "subject" TEXT,

    CONSTRAINT "CalendarEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OwnEvent" (
    "subject" TEXT NOT NULL,
    "agentId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "location" TEXT NOT NULL,
    "startsAt" TIMESTAMPTZ(3) NOT NULL,
    "endsAt" TIMESTAMPTZ(3) NOT NULL,
    "timeZone" TEXT NOT NULL,
    "removed" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "OwnEvent_pkey" PRIMARY KEY ("subject")
);

-- CreateTable
CREATE TABLE "EventPlacement" (
    "key" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "calendarId" TEXT NOT NULL,
    "externalId" TEXT,
    "state" "PlacementState" NOT NULL DEFAULT 'wanted',
    "startsAt" TIMESTAMPTZ(3) NOT NULL,
    "endsAt" TIMESTAMPTZ(3) NOT NULL,
    "textHash" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "EventPlacement_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "CalendarWrite" (
    "id" TEXT NOT NULL,
    "placementKey" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "action" "CalendarWriteAction" NOT NULL,
    "writesText" BOOLEAN NOT NULL,

    CONSTRAINT "CalendarWrite_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "CalendarConnection_agentId_service_account_key" ON "CalendarConnection"("agentId", "service", "account");

-- CreateIndex
CREATE INDEX "Calendar_agentId_idx" ON "Calendar"("agentId");

-- CreateIndex
CREATE UNIQUE INDEX "Calendar_connectionId_externalId_key" ON "Calendar"("connectionId", "externalId");

-- CreateIndex
CREATE INDEX "CalendarEvent_calendarId_seriesId_idx" ON "CalendarEvent"("calendarId", "seriesId");

-- CreateIndex
CREATE INDEX "CalendarEvent_agentId_startsAt_idx" ON "CalendarEvent"("agentId", "startsAt");

-- CreateIndex
CREATE UNIQUE INDEX "CalendarEvent_calendarId_externalId_key" ON "CalendarEvent"("calendarId", "externalId");

-- CreateIndex
CREATE INDEX "OwnEvent_agentId_endsAt_idx" ON "OwnEvent"("agentId", "endsAt");

-- CreateIndex
CREATE INDEX "EventPlacement_subject_idx" ON "EventPlacement"("subject");

-- CreateIndex
CREATE INDEX "EventPlacement_externalId_idx" ON "EventPlacement"("externalId");

-- CreateIndex
CREATE INDEX "EventPlacement_calendarId_endsAt_idx" ON "EventPlacement"("calendarId", "endsAt");

-- CreateIndex
CREATE UNIQUE INDEX "CalendarWrite_placementKey_version_key" ON "CalendarWrite"("placementKey", "version");

-- AddForeignKey
ALTER TABLE "Calendar" ADD CONSTRAINT "Calendar_connectionId_fkey" FOREIGN KEY ("connectionId") REFERENCES "CalendarConnection"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CalendarEvent" ADD CONSTRAINT "CalendarEvent_calendarId_fkey" FOREIGN KEY ("calendarId") REFERENCES "Calendar"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EventPlacement" ADD CONSTRAINT "EventPlacement_subject_fkey" FOREIGN KEY ("subject") REFERENCES "OwnEvent"("subject") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EventPlacement" ADD CONSTRAINT "EventPlacement_calendarId_fkey" FOREIGN KEY ("calendarId") REFERENCES "Calendar"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CalendarWrite" ADD CONSTRAINT "CalendarWrite_placementKey_fkey" FOREIGN KEY ("placementKey") REFERENCES "EventPlacement"("key") ON DELETE CASCADE ON UPDATE CASCADE;


ALTER TABLE "CalendarConnection" ADD CONSTRAINT "CalendarConnection_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "User"("id") ON DELETE CASCADE;
ALTER TABLE "OwnEvent" ADD CONSTRAINT "OwnEvent_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "User"("id") ON DELETE CASCADE;
ALTER TABLE "CalendarWrite" ADD CONSTRAINT "CalendarWrite_id_fkey" FOREIGN KEY ("id") REFERENCES "Send"("id") ON DELETE CASCADE;

-- An agent's showings go to one calendar, and it is one that is checked.
CREATE UNIQUE INDEX "Calendar_one_receives_showings" ON "Calendar"("agentId") WHERE "receivesShowings";
ALTER TABLE "Calendar" ADD CONSTRAINT "Calendar_receiver_is_checked" CHECK (NOT "receivesShowings" OR "checkedSince" IS NOT NULL);
