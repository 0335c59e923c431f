-- CreateEnum
CREATE TYPE "PriceOpinion" AS ENUM ('low', 'right', 'high');

-- AlterTable
ALTER TABLE "Showing" ADD COLUMN     "consented" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Feedback" (
    "showingId" TEXT NOT NULL,
    "rating" INTEGER NOT NULL,
    "price" "PriceOpinion",
    "comment" TEXT,
    "shared" BOOLEAN NOT NULL DEFAULT false,
    "sharedComment" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Feedback_pkey" PRIMARY KEY ("showingId")
);

-- CreateTable
CREATE TABLE "SellerReport" (
    "id" TEXT NOT NULL,
    "propertyId" TEXT NOT NULL,
    "weeklyPhone" TEXT,
    "weeklyEmail" TEXT,

    CONSTRAINT "SellerReport_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OpenHouse" (
    "id" TEXT NOT NULL,
    "propertyId" TEXT NOT NULL,
    "startsAt" TIMESTAMPTZ(3) NOT NULL,
    "endsAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OpenHouse_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignIn" (
    "id" TEXT NOT NULL,
    "openHouseId" TEXT NOT NULL,
    "contactId" TEXT,
    "name" TEXT NOT NULL,
    "phone" TEXT NOT NULL,
    "email" TEXT,
    "consented" BOOLEAN NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SignIn_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PostVisit" (
    "postId" TEXT NOT NULL,
    "visitor" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PostVisit_pkey" PRIMARY KEY ("postId","visitor")
);

-- CreateIndex
CREATE UNIQUE INDEX "SellerReport_propertyId_key" ON "SellerReport"("propertyId");

-- CreateIndex
CREATE UNIQUE INDEX "OpenHouse_propertyId_startsAt_key" ON "OpenHouse"("propertyId", "startsAt");

-- CreateIndex
CREATE UNIQUE INDEX "SignIn_openHouseId_phone_key" ON "SignIn"("openHouseId", "phone");

-- AddForeignKey
ALTER TABLE "Feedback" ADD CONSTRAINT "Feedback_showingId_fkey" FOREIGN KEY ("showingId") REFERENCES "Showing"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SellerReport" ADD CONSTRAINT "SellerReport_propertyId_fkey" FOREIGN KEY ("propertyId") REFERENCES "Property"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OpenHouse" ADD CONSTRAINT "OpenHouse_propertyId_fkey" FOREIGN KEY ("propertyId") REFERENCES "Property"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SignIn" ADD CONSTRAINT "SignIn_openHouseId_fkey" FOREIGN KEY ("openHouseId") REFERENCES "OpenHouse"("id") ON DELETE RESTRICT ON UPDATE CASCADE;


ALTER TABLE "SignIn" ADD CONSTRAINT "SignIn_contactId_fkey" FOREIGN KEY ("contactId") REFERENCES "Contact"("id") ON DELETE SET NULL ON UPDATE CASCADE;
ALTER TABLE "PostVisit" ADD CONSTRAINT "PostVisit_postId_fkey" FOREIGN KEY ("postId") REFERENCES "Post"("id") ON DELETE CASCADE ON UPDATE CASCADE;
