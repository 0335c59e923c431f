-- CreateEnum
CREATE TYPE "SocialNetwork" AS ENUM ('facebook', 'instagram', 'x', 'linkedin');

-- CreateEnum
CREATE TYPE "SocialAccountStatus" AS ENUM ('connected', 'needs_reconnect', 'disconnected');

-- CreateEnum
CREATE TYPE "PostEvent" AS ENUM ('new', 'price_change', 'open_house', 'pending', 'sold', 'back_on_market');

-- CreateEnum
CREATE TYPE "PostState" AS ENUM ('review', 'draft', 'scheduled', 'posted', 'failed', 'skipped', 'retracted');

-- CreateTable
CREATE TABLE "SocialAccount" (
    "id" TEXT NOT NULL,
    "ownerId" TEXT NOT NULL,
    "network" "SocialNetwork" NOT NULL,
    "externalId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "status" "SocialAccountStatus" NOT NULL DEFAULT 'connected',
    "isBrokerage" BOOLEAN NOT NULL DEFAULT false,
    "accessToken" TEXT,
    "refreshToken" TEXT,
    "expiresAt" TIMESTAMPTZ(3),
    "reconnectBy" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SocialAccount_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SocialOffer" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "network" "SocialNetwork" NOT NULL,
    "destinations" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SocialOffer_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PostingSettings" (
    "userId" TEXT NOT NULL,
    "automatic" BOOLEAN NOT NULL,
    "days" INTEGER[],
    "opensAt" INTEGER NOT NULL,
    "closesAt" INTEGER NOT NULL,
    "spacingMinutes" INTEGER NOT NULL,
    "dailyCap" INTEGER NOT NULL,
    "showBanner" BOOLEAN NOT NULL,
    "logoId" TEXT,

    CONSTRAINT "PostingSettings_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "PostWording" (
    "userId" TEXT NOT NULL,
    "network" "SocialNetwork" NOT NULL,
    "event" "PostEvent" NOT NULL,
    "variants" TEXT[],

    CONSTRAINT "PostWording_pkey" PRIMARY KEY ("userId","network","event")
);

-- CreateTable
CREATE TABLE "Post" (
    "id" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "listingId" TEXT NOT NULL,
    "changeId" TEXT NOT NULL,
    "event" "PostEvent" NOT NULL,
    "accountId" TEXT NOT NULL,
    "ownerId" TEXT NOT NULL,
    "state" "PostState" NOT NULL,
    "reason" TEXT,
    "skippedByHand" BOOLEAN NOT NULL DEFAULT false,
    "headline" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "edited" BOOLEAN NOT NULL DEFAULT false,
    "basis" TEXT NOT NULL,
    "imageIds" TEXT[],
    "sendId" TEXT,
    "retractionId" TEXT,
    "immediate" BOOLEAN NOT NULL DEFAULT false,
    "turnAt" TIMESTAMPTZ(3),
    "staged" JSONB,
    "unsureSince" TIMESTAMPTZ(3),
    "externalId" TEXT,
    "url" TEXT,
    "postedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Post_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PostImage" (
    "id" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,
    "usedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PostImage_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "SocialAccount_ownerId_idx" ON "SocialAccount"("ownerId");

-- CreateIndex
CREATE UNIQUE INDEX "SocialAccount_network_externalId_key" ON "SocialAccount"("network", "externalId");

-- CreateIndex
CREATE UNIQUE INDEX "Post_code_key" ON "Post"("code");

-- CreateIndex
CREATE UNIQUE INDEX "Post_sendId_key" ON "Post"("sendId");

-- CreateIndex
CREATE UNIQUE INDEX "Post_retractionId_key" ON "Post"("retractionId");

-- CreateIndex
CREATE INDEX "Post_listingId_idx" ON "Post"("listingId");

-- CreateIndex
CREATE INDEX "Post_ownerId_state_createdAt_idx" ON "Post"("ownerId", "state", "createdAt");

-- CreateIndex
CREATE INDEX "Post_accountId_turnAt_idx" ON "Post"("accountId", "turnAt");

-- CreateIndex
CREATE UNIQUE INDEX "Post_changeId_accountId_key" ON "Post"("changeId", "accountId");

-- AddForeignKey
ALTER TABLE "Post" ADD CONSTRAINT "Post_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "SocialAccount"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- References to the tables of other areas
ALTER TABLE "SocialAccount" ADD FOREIGN KEY ("ownerId") REFERENCES "User"("id");
ALTER TABLE "SocialOffer" ADD FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE;
ALTER TABLE "PostingSettings" ADD FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE;
ALTER TABLE "PostWording" ADD FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE;
ALTER TABLE "Post" ADD FOREIGN KEY ("ownerId") REFERENCES "User"("id");
ALTER TABLE "Post" ADD FOREIGN KEY ("listingId") REFERENCES "Listing"("id") ON DELETE CASCADE;
ALTER TABLE "Post" ADD FOREIGN KEY ("changeId") REFERENCES "ListingChange"("id") ON DELETE CASCADE;
ALTER TABLE "Post" ADD FOREIGN KEY ("sendId") REFERENCES "Send"("id");
ALTER TABLE "Post" ADD FOREIGN KEY ("retractionId") REFERENCES "Send"("id");

-- The search for a post's turn ends only if some day has room.
ALTER TABLE "PostingSettings" ADD CHECK (
  "days" && ARRAY[1, 2, 3, 4, 5, 6, 7] AND "opensAt" < "closesAt" AND "dailyCap" > 0
);
