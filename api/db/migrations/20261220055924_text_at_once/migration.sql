-- AlterTable
ALTER TABLE "Message" ADD COLUMN     "atOnce" BOOLEAN NOT NULL DEFAULT false;

