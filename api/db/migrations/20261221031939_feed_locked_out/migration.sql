-- AlterTable
ALTER TABLE "Feed" ADD COLUMN     "lockedOut" BOOLEAN NOT NULL DEFAULT false;


-- Until now a paused schedule was the only sign of a refused login.
UPDATE "Feed" SET "lockedOut" = true WHERE "everyMinutes" IS NOT NULL AND "nextRunAt" IS NULL;
