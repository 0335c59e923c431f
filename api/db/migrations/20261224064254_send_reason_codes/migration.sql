-- CreateEnum
CREATE TYPE "SendReasonCode" AS ENUM ('rate_limited', 'catching_up', 'expired', 'opted_out', 'suppressed', 'no_consent', 'flagged', 'paused', 'email_not_connected', 'tour_reminder_moved');

-- AlterTable
ALTER TABLE "Send" ADD COLUMN     "reasonCode" "SendReasonCode";


-- Release 0.1.0 compared these sentences, so each existing send gets the code of its sentence.
UPDATE "Send" SET "reasonCode" = known.code::"SendReasonCode"
FROM (VALUES
  ('Waiting its turn: the sender is at its speed limit.', 'rate_limited'),
  ('Checking for replies that came in while Porchlight was down.', 'catching_up'),
  ('They opted out of texts.', 'opted_out'),
  ('They are on the suppression list.', 'suppressed'),
  ('They have not agreed to texts.', 'no_consent'),
  ('Texts to this number keep failing: it is a landline or no longer exists.', 'flagged'),
  ('Automatic texts are paused: they may have asked to stop.', 'paused'),
  ('Email is not connected.', 'email_not_connected'),
  ('An earlier stop of the tour has the reminder.', 'tour_reminder_moved')
) AS known (sentence, code)
WHERE reason = known.sentence;

-- The reason of an expired text goes on to say what it had been waiting for.
UPDATE "Send" SET "reasonCode" = 'expired' WHERE reason LIKE 'It expired before it could be sent.%';
