-- CreateEnum
CREATE TYPE "FeedKind" AS ENUM ('upload', 'http', 'ftp', 'sftp', 'reso', 'rets');

-- CreateEnum
CREATE TYPE "FeedScope" AS ENUM ('undecided', 'all', 'offices');

-- CreateEnum
CREATE TYPE "FeedRunState" AS ENUM ('queued', 'running', 'done', 'held', 'discarded', 'failed');

-- CreateEnum
CREATE TYPE "FeedRunTrigger" AS ENUM ('schedule', 'manual', 'upload', 'script', 'mapping');

-- CreateEnum
CREATE TYPE "ListingStatus" AS ENUM ('coming_soon', 'active', 'pending', 'closed', 'off_market', 'other');

-- CreateEnum
CREATE TYPE "ListingChangeKind" AS ENUM ('new', 'price_change', 'open_house', 'pending', 'sold', 'back_on_market', 'removed', 'off_market');

-- CreateEnum
CREATE TYPE "Announcement" AS ENUM ('announced', 'waiting', 'backlog', 'not_ours', 'not_allowed', 'duplicate', 'outdated', 'remapped', 'not_news');

-- CreateTable
CREATE TABLE "Feed" (
    "id" TEXT NOT NULL,
    "ownerId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "kind" "FeedKind" NOT NULL,
    "settings" JSONB NOT NULL DEFAULT '{}',
    "secrets" TEXT,
    "hostKey" TEXT,
    "everyMinutes" INTEGER,
    "nextRunAt" TIMESTAMPTZ(3),
    "scope" "FeedScope" NOT NULL DEFAULT 'undecided',
    "ownOffices" TEXT[],
    "announceBacklog" BOOLEAN NOT NULL DEFAULT false,
    "corrections" JSONB,
    "sample" JSONB,
    "fileId" TEXT,
    "cursor" TEXT,
    "keysComparedAt" TIMESTAMPTZ(3),
    "importedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Feed_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FeedFileChunk" (
    "fileId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "FeedFileChunk_pkey" PRIMARY KEY ("fileId","position")
);

-- CreateTable
CREATE TABLE "FeedRun" (
    "id" TEXT NOT NULL,
    "feedId" TEXT NOT NULL,
    "trigger" "FeedRunTrigger" NOT NULL,
    "state" "FeedRunState" NOT NULL DEFAULT 'queued',
    "fileId" TEXT,
    "fileName" TEXT,
    "claim" TEXT,
    "claimedUntil" TIMESTAMPTZ(3),
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "staged" JSONB,
    "accepted" BOOLEAN NOT NULL DEFAULT false,
    "rows" INTEGER NOT NULL DEFAULT 0,
    "duplicates" INTEGER NOT NULL DEFAULT 0,
    "added" INTEGER NOT NULL DEFAULT 0,
    "updated" INTEGER NOT NULL DEFAULT 0,
    "removed" INTEGER NOT NULL DEFAULT 0,
    "announced" INTEGER NOT NULL DEFAULT 0,
    "warnings" TEXT[],
    "reason" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "FeedRun_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StagedListing" (
    "claim" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "fingerprint" TEXT,
    "facts" JSONB,

    CONSTRAINT "StagedListing_pkey" PRIMARY KEY ("claim","key")
);

-- CreateTable
CREATE TABLE "Listing" (
    "id" TEXT NOT NULL,
    "feedId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "placeKey" TEXT,
    "facts" JSONB NOT NULL,
    "fingerprint" TEXT,
    "mends" JSONB NOT NULL DEFAULT '{}',
    "mlsId" TEXT,
    "status" "ListingStatus" NOT NULL,
    "isRental" BOOLEAN NOT NULL DEFAULT false,
    "price" DOUBLE PRECISION,
    "closePrice" DOUBLE PRECISION,
    "streetAddress" TEXT,
    "city" TEXT,
    "state" TEXT,
    "postalCode" TEXT,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,
    "timeZone" TEXT NOT NULL,
    "bedrooms" DOUBLE PRECISION,
    "bathrooms" DOUBLE PRECISION,
    "livingArea" DOUBLE PRECISION,
    "yearBuilt" INTEGER,
    "propertyType" TEXT,
    "description" TEXT,
    "features" TEXT[],
    "schoolDistrict" TEXT,
    "openHouseStartsAt" TIMESTAMPTZ(3),
    "openHouseEndsAt" TIMESTAMPTZ(3),
    "officeName" TEXT,
    "listAgentName" TEXT,
    "agentId" TEXT NOT NULL,
    "propertyId" TEXT,
    "isOurs" BOOLEAN NOT NULL DEFAULT false,
    "mayShow" BOOLEAN NOT NULL DEFAULT true,
    "mayShowAddress" BOOLEAN NOT NULL DEFAULT true,
    "missing" TEXT[],
    "needsReview" BOOLEAN NOT NULL DEFAULT false,
    "photosDueAt" TIMESTAMPTZ(3),
    "photoAttempts" INTEGER NOT NULL DEFAULT 0,
    "photoError" TEXT,
    "removedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Listing_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ListingChange" (
    "id" TEXT NOT NULL,
    "listingId" TEXT NOT NULL,
    "kind" "ListingChangeKind" NOT NULL,
    "price" DOUBLE PRECISION,
    "previousPrice" DOUBLE PRECISION,
    "openHouseStartsAt" TIMESTAMPTZ(3),
    "announcement" "Announcement" NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ListingChange_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ListingPhoto" (
    "id" TEXT NOT NULL,
    "listingId" TEXT NOT NULL,
    "source" TEXT,
    "position" INTEGER NOT NULL,
    "width" INTEGER NOT NULL,
    "height" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,
    "thumbnail" BYTEA NOT NULL,

    CONSTRAINT "ListingPhoto_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Feed_ownerId_name_key" ON "Feed"("ownerId", "name");

-- CreateIndex
CREATE INDEX "FeedRun_feedId_createdAt_idx" ON "FeedRun"("feedId", "createdAt");

-- CreateIndex
CREATE INDEX "FeedRun_state_idx" ON "FeedRun"("state");

-- CreateIndex
CREATE INDEX "Listing_agentId_updatedAt_idx" ON "Listing"("agentId", "updatedAt");

-- CreateIndex
CREATE INDEX "Listing_updatedAt_idx" ON "Listing"("updatedAt");

-- CreateIndex
CREATE INDEX "Listing_placeKey_idx" ON "Listing"("placeKey");

-- CreateIndex
CREATE INDEX "Listing_propertyId_idx" ON "Listing"("propertyId");

-- CreateIndex
CREATE INDEX "Listing_photosDueAt_idx" ON "Listing"("photosDueAt");

-- CreateIndex
CREATE UNIQUE INDEX "Listing_feedId_key_key" ON "Listing"("feedId", "key");

-- CreateIndex
CREATE INDEX "ListingChange_listingId_createdAt_idx" ON "ListingChange"("listingId", "createdAt");

-- CreateIndex
CREATE UNIQUE INDEX "ListingPhoto_listingId_source_key" ON "ListingPhoto"("listingId", "source");

-- AddForeignKey
ALTER TABLE "FeedRun" ADD CONSTRAINT "FeedRun_feedId_fkey" FOREIGN KEY ("feedId") REFERENCES "Feed"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Listing" ADD CONSTRAINT "Listing_feedId_fkey" FOREIGN KEY ("feedId") REFERENCES "Feed"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ListingChange" ADD CONSTRAINT "ListingChange_listingId_fkey" FOREIGN KEY ("listingId") REFERENCES "Listing"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ListingPhoto" ADD CONSTRAINT "ListingPhoto_listingId_fkey" FOREIGN KEY ("listingId") REFERENCES "Listing"("id") ON DELETE CASCADE ON UPDATE CASCADE;


ALTER TABLE "Feed" ADD FOREIGN KEY ("ownerId") REFERENCES "User"("id");
ALTER TABLE "Listing" ADD FOREIGN KEY ("agentId") REFERENCES "User"("id");

CREATE UNIQUE INDEX "FeedRun_one_running" ON "FeedRun"("feedId") WHERE "state" = 'running';
