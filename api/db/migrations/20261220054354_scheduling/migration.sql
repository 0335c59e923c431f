-- CreateEnum
CREATE TYPE "BookingMode" AS ENUM ('INSTANT', 'APPROVAL');

-- CreateEnum
CREATE TYPE "ShowingStatus" AS ENUM ('requested', 'confirmed', 'declined', 'canceled', 'completed', 'no_show');

-- CreateEnum
CREATE TYPE "Approval" AS ENUM ('pending', 'approved', 'declined');

-- CreateTable
CREATE TABLE "Property" (
    "id" TEXT NOT NULL,
    "agentId" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "publicAddress" TEXT,
    "timeZone" TEXT NOT NULL,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,
    "photoUrl" TEXT,
    "availabilityRules" JSONB NOT NULL,
    "dateOverrides" JSONB NOT NULL DEFAULT '[]',
    "showingMinutes" INTEGER NOT NULL DEFAULT 60,
    "stepMinutes" INTEGER NOT NULL DEFAULT 60,
    "bufferMinutes" INTEGER NOT NULL DEFAULT 0,
    "noticeMinutes" INTEGER NOT NULL DEFAULT 120,
    "horizonDays" INTEGER NOT NULL DEFAULT 60,
    "reminderMinutes" INTEGER[] DEFAULT ARRAY[1440, 60]::INTEGER[],
    "bookingMode" "BookingMode" NOT NULL DEFAULT 'INSTANT',
    "bookingOpen" BOOLEAN NOT NULL DEFAULT true,
    "sellerPhone" TEXT,
    "accessNotes" TEXT,
    "sendAccessNotes" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Property_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PropertyPhoto" (
    "id" TEXT NOT NULL,
    "propertyId" TEXT NOT NULL,
    "jpeg" BYTEA NOT NULL,

    CONSTRAINT "PropertyPhoto_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Showing" (
    "id" TEXT NOT NULL,
    "propertyId" TEXT NOT NULL,
    "agentId" TEXT NOT NULL,
    "contactId" TEXT,
    "clientName" TEXT NOT NULL,
    "clientPhone" TEXT NOT NULL,
    "clientEmail" TEXT,
    "textClient" BOOLEAN NOT NULL DEFAULT true,
    "startsAt" TIMESTAMPTZ(3) NOT NULL,
    "endsAt" TIMESTAMPTZ(3) NOT NULL,
    "status" "ShowingStatus" NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "reason" TEXT,
    "clientConfirmedAt" TIMESTAMPTZ(3),
    "requestedAt" TIMESTAMPTZ(3) NOT NULL,
    "approval" "Approval",
    "approverPhone" TEXT,
    "approvalCode" TEXT,
    "approvalTokenHash" TEXT,
    "escalated" BOOLEAN NOT NULL DEFAULT false,
    "eventId" TEXT NOT NULL,
    "manageTokenHash" TEXT NOT NULL,
    "idempotencyHash" TEXT,
    "firstStatus" "ShowingStatus" NOT NULL,
    "tourId" TEXT,
    "referrer" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Showing_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ShowingEntry" (
    "id" SERIAL NOT NULL,
    "showingId" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ShowingEntry_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Property_agentId_idx" ON "Property"("agentId");

-- CreateIndex
CREATE UNIQUE INDEX "PropertyPhoto_propertyId_key" ON "PropertyPhoto"("propertyId");

-- CreateIndex
CREATE UNIQUE INDEX "Showing_approvalTokenHash_key" ON "Showing"("approvalTokenHash");

-- CreateIndex
CREATE UNIQUE INDEX "Showing_eventId_key" ON "Showing"("eventId");

-- CreateIndex
CREATE UNIQUE INDEX "Showing_manageTokenHash_key" ON "Showing"("manageTokenHash");

-- CreateIndex
CREATE UNIQUE INDEX "Showing_idempotencyHash_key" ON "Showing"("idempotencyHash");

-- CreateIndex
CREATE INDEX "Showing_agentId_startsAt_idx" ON "Showing"("agentId", "startsAt");

-- CreateIndex
CREATE INDEX "Showing_propertyId_startsAt_idx" ON "Showing"("propertyId", "startsAt");

-- CreateIndex
CREATE INDEX "Showing_clientPhone_idx" ON "Showing"("clientPhone");

-- CreateIndex
CREATE INDEX "Showing_contactId_idx" ON "Showing"("contactId");

-- CreateIndex
CREATE INDEX "Showing_approverPhone_idx" ON "Showing"("approverPhone");

-- CreateIndex
CREATE INDEX "ShowingEntry_showingId_idx" ON "ShowingEntry"("showingId");

-- CreateIndex
CREATE INDEX "Showing_tourId_idx" ON "Showing"("tourId");

-- AddForeignKey
ALTER TABLE "PropertyPhoto" ADD CONSTRAINT "PropertyPhoto_propertyId_fkey" FOREIGN KEY ("propertyId") REFERENCES "Property"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Showing" ADD CONSTRAINT "Showing_propertyId_fkey" FOREIGN KEY ("propertyId") REFERENCES "Property"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ShowingEntry" ADD CONSTRAINT "ShowingEntry_showingId_fkey" FOREIGN KEY ("showingId") REFERENCES "Showing"("id") ON DELETE CASCADE ON UPDATE CASCADE;


ALTER TABLE "Property" ADD CONSTRAINT "Property_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "Showing" ADD CONSTRAINT "Showing_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- No double booking, whatever the application does.
CREATE EXTENSION IF NOT EXISTS btree_gist;
ALTER TABLE "Showing"
  ADD CONSTRAINT "Showing_has_length" CHECK ("endsAt" > "startsAt"),
  ADD CONSTRAINT "Showing_agent_overlap"
    EXCLUDE USING gist ("agentId" WITH =, tstzrange("startsAt", "endsAt") WITH &&)
    WHERE (status IN ('requested', 'confirmed', 'completed')),
  ADD CONSTRAINT "Showing_property_overlap"
    EXCLUDE USING gist ("propertyId" WITH =, tstzrange("startsAt", "endsAt") WITH &&)
    WHERE (status IN ('requested', 'confirmed', 'completed'));

ALTER TABLE "Showing" ADD CONSTRAINT "Showing_contactId_fkey" FOREIGN KEY ("contactId") REFERENCES "Contact"("id") ON DELETE SET NULL ON UPDATE CASCADE;
