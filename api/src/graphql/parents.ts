import type * as Row from '@prisma/client'

import type { ConsentRecord } from 'src/domain/consent/api'
import type { AuditedRecord } from 'src/domain/operations/api'
import type { PostTemplates, PostView } from 'src/domain/posts/api'
import type { OpenHouseWithProperty, SellerReportData } from 'src/domain/sellers/api'
import type { ShowingWithProperty } from 'src/domain/showings/api'
import type { Sender } from 'src/domain/texting/api'

/**
 * Lists each GraphQL type that has field resolvers, with the object that they receive as `root`.
 * A resolver that returns any other type must return all of its fields. codegen.js reads the keys.
 */
export interface Parents {
  Agent: Row.User
  ApiKey: Row.ApiKey
  ApprovalRequest: ShowingWithProperty
  AttentionItem: Row.AttentionItem
  AuditEntry: Row.AuditEntry
  AuditSubject: AuditedRecord
  BookableProperty: Row.Property
  BulkText: Row.BulkText
  ClientShowing: ShowingWithProperty
  ConsentEvent: ConsentRecord
  Contact: Row.Contact
  Feed: Row.Feed
  Feedback: Row.Feedback
  FeedbackForm: ShowingWithProperty
  FollowUp: Row.FollowUp
  FollowUpRule: Omit<Row.FollowUpRule, 'id' | 'agentId' | 'createdAt'> & { id?: string }
  Incident: Row.Incident
  Listing: Row.Listing
  Message: Row.Message
  OpenHouse: Row.OpenHouse
  Post: PostView
  PostingSettings: Row.PostingSettings
  PostWording: PostTemplates
  Property: Row.Property
  SellerReportContent: SellerReportData
  SellerReportLink: Row.SellerReport
  Showing: ShowingWithProperty
  SignInForm: OpenHouseWithProperty
  SocialAccount: Row.SocialAccount
  TextSender: Sender
  Thread: Row.Thread
}
