-- AlterTable
ALTER TABLE "PropertyPhoto" ADD COLUMN     "thumbnail" BYTEA;

