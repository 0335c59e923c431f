-- AlterTable
ALTER TABLE "Installation" ADD COLUMN     "backedUpAt" TIMESTAMPTZ(3),
ADD COLUMN     "restoredAt" TIMESTAMPTZ(3),
ADD COLUMN     "resumedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Message" ADD COLUMN     "erasedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Send" ADD COLUMN     "mayHaveGone" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Showing" ADD COLUMN     "erasedAt" TIMESTAMPTZ(3);

