-- CreateTable
CREATE TABLE "Contact" (
    "id" TEXT NOT NULL,
    "agentId" TEXT,
    "firstName" TEXT,
    "lastName" TEXT,
    "email" TEXT,
    "phone" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Contact_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EditedTemplate" (
    "name" TEXT NOT NULL,
    "wording" TEXT NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "EditedTemplate_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Email" (
    "id" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "text" TEXT NOT NULL,

    CONSTRAINT "Email_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Contact_agentId_firstName_lastName_idx" ON "Contact"("agentId", "firstName", "lastName");

-- CreateIndex
CREATE INDEX "Contact_phone_idx" ON "Contact"("phone");

-- CreateIndex
CREATE INDEX "Contact_email_idx" ON "Contact"("email");

ALTER TABLE "Contact" ADD FOREIGN KEY ("agentId") REFERENCES "User"("id") ON DELETE SET NULL;
ALTER TABLE "Email" ADD FOREIGN KEY ("id") REFERENCES "Send"("id") ON DELETE CASCADE;
