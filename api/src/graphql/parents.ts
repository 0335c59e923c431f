import type * as Row from '@prisma/client'

import type { ConsentRecord } from 'src/domain/contacts/consentHistory'
import type { Sender } from 'src/domain/messaging/senders/senders'
import type { Subject } from 'src/domain/operations/audit/subjects'
import type { PostView } from 'src/domain/publishing/views'
import type { Wording } from 'src/domain/publishing/wording/templates'
import type { ShowingAt } from 'src/domain/scheduling/showing'
import type { OpenHouseAt } from 'src/domain/selling/openHouses'
import type { Report } from 'src/domain/selling/report'

/**
 * Lists each GraphQL type that has field resolvers, with the object that they receive as `root`.
 * A resolver that returns any other type must return all of its fields. codegen.js reads the keys.
 */
export interface Parents {
  Agent: Row.User
  ApiKey: Row.ApiKey
  ApprovalRequest: ShowingAt
  AttentionItem: Row.AttentionItem
  AuditEntry: Row.AuditEntry
  AuditSubject: Subject
  BookableProperty: Row.Property
  BulkText: Row.BulkText
  ClientShowing: ShowingAt
  ConsentEvent: ConsentRecord
  Contact: Row.Contact
  Feed: Row.Feed
  Feedback: Row.Feedback
  FeedbackForm: ShowingAt
  FollowUp: Row.FollowUp
  FollowUpRule: Omit<Row.FollowUpRule, 'id' | 'agentId' | 'createdAt'> & { id?: string }
  Incident: Row.Incident
  Listing: Row.Listing
  Message: Row.Message
  OpenHouse: Row.OpenHouse
  Post: PostView
  PostingSettings: Row.PostingSettings
  PostWording: Wording
  Property: Row.Property
  SellerReportContent: Report
  SellerReportLink: Row.SellerReport
  Showing: ShowingAt
  SignInForm: OpenHouseAt
  SocialAccount: Row.SocialAccount
  TextSender: Sender
  Thread: Row.Thread
}
