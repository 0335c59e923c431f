-- AlterEnum
ALTER TYPE "Announcement" RENAME VALUE 'remapped' TO 'correction';

-- AlterTable
ALTER TABLE "Feed" DROP COLUMN "secrets",
DROP COLUMN "settings",
ADD COLUMN     "connection" TEXT;

-- AlterTable
ALTER TABLE "FeedRun" DROP COLUMN "claim";

-- AlterTable
ALTER TABLE "StagedListing" DROP CONSTRAINT "StagedListing_pkey",
DROP COLUMN "claim",
ADD COLUMN     "modifiedAt" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "runId" TEXT NOT NULL,
ADD CONSTRAINT "StagedListing_pkey" PRIMARY KEY ("runId", "key");

-- AlterTable
ALTER TABLE "Listing" ADD COLUMN     "coverPhotoId" TEXT;

-- CreateIndex
CREATE INDEX "Listing_needsReview_agentId_idx" ON "Listing"("needsReview", "agentId");

ALTER TABLE "Listing" ADD FOREIGN KEY ("propertyId") REFERENCES "Property"("id") ON DELETE SET NULL;
