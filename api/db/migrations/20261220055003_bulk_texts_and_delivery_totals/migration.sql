-- DropIndex
DROP INDEX "Contact_agentId_firstName_lastName_idx";

-- AlterTable
ALTER TABLE "Contact" ADD COLUMN "searchKey" TEXT GENERATED ALWAYS AS (
  lower(regexp_replace(normalize(
    coalesce("firstName" || ' ', '') || coalesce("lastName" || ' ', '') ||
    coalesce("email" || ' ', '') || coalesce("phone", ''),
  NFD), '[\u0300-\u036f''\u2019]', '', 'g'))) STORED;

-- CreateTable
CREATE TABLE "BulkText" (
    "id" TEXT NOT NULL,
    "agentId" TEXT NOT NULL,
    "requestKey" TEXT NOT NULL,
    "wording" TEXT NOT NULL,
    "sendAt" TIMESTAMPTZ(3) NOT NULL,
    "stoppedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "BulkText_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BulkRecipient" (
    "id" TEXT NOT NULL,
    "bulkTextId" TEXT NOT NULL,
    "contactId" TEXT NOT NULL,
    "phone" TEXT,
    "skipped" TEXT,
    "queued" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "BulkRecipient_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DeliveryChange" (
    "id" BIGSERIAL NOT NULL,
    "amount" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "agentId" TEXT,
    "purpose" TEXT,
    "status" TEXT NOT NULL,
    "errorCode" INTEGER,
    "sentAt" TIMESTAMPTZ(3),
    "deliveredAt" TIMESTAMPTZ(3),
    "priceMicros" INTEGER,

    CONSTRAINT "DeliveryChange_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DeliveryTotal" (
    "agent" TEXT NOT NULL,
    "purpose" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "measure" TEXT NOT NULL,
    "amount" BIGINT NOT NULL,

    CONSTRAINT "DeliveryTotal_pkey" PRIMARY KEY ("agent","purpose","day","measure")
);

-- CreateTable
CREATE TABLE "DeliveryZone" (
    "name" TEXT NOT NULL,

    CONSTRAINT "DeliveryZone_pkey" PRIMARY KEY ("name")
);

-- CreateIndex
CREATE UNIQUE INDEX "BulkText_agentId_requestKey_key" ON "BulkText"("agentId", "requestKey");

-- CreateIndex
CREATE INDEX "BulkRecipient_bulkTextId_skipped_queued_idx" ON "BulkRecipient"("bulkTextId", "skipped", "queued");

-- CreateIndex
CREATE INDEX "Contact_agentId_searchKey_idx" ON "Contact"("agentId", "searchKey");

-- AddForeignKey
ALTER TABLE "BulkRecipient" ADD CONSTRAINT "BulkRecipient_bulkTextId_fkey" FOREIGN KEY ("bulkTextId") REFERENCES "BulkText"("id") ON DELETE CASCADE ON UPDATE CASCADE;


ALTER TABLE "BulkText" ADD FOREIGN KEY ("agentId") REFERENCES "User"("id") ON DELETE CASCADE;

-- Triggers, so that no way of changing a message can bypass the dashboard's totals.
CREATE FUNCTION note_message_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "DeliveryChange" (
    amount, "createdAt", "agentId", purpose, status, "errorCode", "sentAt", "deliveredAt", "priceMicros")
  SELECT -1, OLD."createdAt", OLD."agentId", OLD.purpose::text, OLD.status, OLD."errorCode",
    OLD."sentAt", OLD."deliveredAt", OLD."priceMicros"
  WHERE OLD.status <> 'pending' OR OLD."sentAt" IS NOT NULL
  UNION ALL
  SELECT 1, NEW."createdAt", NEW."agentId", NEW.purpose::text, NEW.status, NEW."errorCode",
    NEW."sentAt", NEW."deliveredAt", NEW."priceMicros"
  WHERE NEW.status <> 'pending' OR NEW."sentAt" IS NOT NULL;
  RETURN NULL;
END $$;

CREATE TRIGGER message_added_or_removed AFTER INSERT OR DELETE ON "Message"
FOR EACH ROW EXECUTE FUNCTION note_message_change();

-- The steps from accepted to sent count alike, so their callbacks write nothing here.
CREATE TRIGGER message_changed AFTER UPDATE ON "Message" FOR EACH ROW
WHEN (
  (OLD.status <> NEW.status
    AND NOT ARRAY[OLD.status, NEW.status] <@ '{accepted,scheduled,queued,sending,sent}'::text[])
  OR (OLD."createdAt", OLD."agentId", OLD."errorCode", OLD."sentAt", OLD."deliveredAt", OLD."priceMicros")
    IS DISTINCT FROM
    (NEW."createdAt", NEW."agentId", NEW."errorCode", NEW."sentAt", NEW."deliveredAt", NEW."priceMicros"))
EXECUTE FUNCTION note_message_change();

CREATE FUNCTION note_opt_out() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "DeliveryChange" (amount, "createdAt", "agentId", status)
  VALUES (1, NEW.at, NEW."agentId", 'opted_out');
  RETURN NULL;
END $$;

CREATE TRIGGER opted_out AFTER INSERT ON "ConsentEvent"
FOR EACH ROW WHEN (NEW.change = 'opted_out') EXECUTE FUNCTION note_opt_out();
