import { PrivateSet, Route, Router, Set } from '@redwoodjs/router'

import { useAuth } from './auth'
import { AccountLayout, AppLayout, SandboxLayout, SettingsLayout, SystemLayout } from './layouts/lazy'
import PublicLayout from './layouts/PublicLayout/PublicLayout'
// This page is imported eagerly, because lazy loading would cost a client another round trip.
import BookPage from './pages/BookPage/BookPage'

const Routes = (): JSX.Element => (
  <Router useAuth={useAuth}>
    <Set wrap={PublicLayout}>
      <Route path="/book/{propertyId}" page={BookPage} name="book" />
      <Route path="/s/{token}" page={ManageShowingPage} name="manageShowing" />
      <Route path="/a/{token}" page={ApproveShowingPage} name="approveShowing" />
      <Route path="/agents/{id}" page={AgentPage} name="agent" />
      <Route path="/visit/{id}" page={SignInPage} name="signIn" />
      <Route path="/visit/{id}/sign" page={SignInSheetPage} name="signInSheet" />
      <Route path="/f/{token}" page={FeedbackPage} name="feedback" />
      <Route path="/r/{token}" page={SellerReportPage} name="sellerReport" />
    </Set>
    <Set wrap={AccountLayout}>
      <Route path="/login" page={LoginPage} name="login" />
      <Route path="/forgot-password" page={ForgotPasswordPage} name="forgotPassword" />
      <Route path="/reset-password" page={ResetPasswordPage} name="resetPassword" />
      <Route path="/join/{token}" page={JoinPage} name="join" />
    </Set>
    <PrivateSet unauthenticated="login" wrap={AppLayout}>
      <Route path="/" page={HomePage} name="home" />
      <Route path="/attention" page={AttentionPage} name="attention" />
      <Route path="/calendar" page={CalendarPage} name="calendar" />
      <Route path="/showings/{id}" page={ShowingPage} name="showing" />
      <Route path="/tours/new" page={NewTourPage} name="newTour" />
      <Route path="/properties" page={PropertiesPage} name="properties" />
      <Route path="/properties/new" page={NewPropertyPage} name="newProperty" />
      <Route path="/properties/{id}" page={PropertyPage} name="property" />
      <Route path="/inbox" page={InboxPage} name="inbox" />
      <Route path="/inbox/{threadId}" page={ThreadPage} name="thread" />
      <Route path="/messages" page={MessagesPage} name="messages" />
      <Route path="/messages/{id}" page={MessagePage} name="message" />
      <Route path="/delivery" page={DeliveryPage} name="delivery" />
      <Route path="/bulk-texts" page={BulkTextsPage} name="bulkTexts" />
      <Route path="/bulk-texts/new" page={NewBulkTextPage} name="newBulkText" />
      <Route path="/bulk-texts/{id}" page={BulkTextPage} name="bulkText" />
      <Route path="/contacts" page={ContactsPage} name="contacts" />
      <Route path="/contacts/import" page={ImportContactsPage} name="importContacts" />
      <Route path="/contacts/{id}" page={ContactPage} name="contact" />
      <Route path="/listings" page={ListingsPage} name="listings" />
      <Route path="/listings/{id}" page={ListingPage} name="listing" />
      <Route path="/feeds" page={FeedsPage} name="feeds" />
      <Route path="/feeds/new" page={NewFeedPage} name="newFeed" />
      <Route path="/feeds/{id}" page={FeedPage} name="feed" />
      <Route path="/feeds/{id}/mapping" page={FeedMappingPage} name="feedMapping" />
      <Route path="/posts" page={PostsPage} name="posts" />
      <Route path="/posts/{id}" page={PostPage} name="post" />
      <Route path="/results" page={ResultsPage} name="results" />
      <Route path="/follow-ups" page={FollowUpsPage} name="followUps" />
      <Route path="/follow-ups/rules" page={FollowUpRulesPage} name="followUpRules" />
      <Set wrap={SettingsLayout}>
        <Route path="/settings" page={ProfileSettingsPage} name="profileSettings" />
        <Route path="/settings/team" page={TeamSettingsPage} name="teamSettings" />
        <Route path="/settings/api-keys" page={ApiKeySettingsPage} name="apiKeySettings" />
        <Route path="/settings/calendars" page={CalendarSettingsPage} name="calendarSettings" />
        <Route path="/settings/texting" page={TextingSettingsPage} name="textingSettings" />
        <Route path="/settings/templates" page={TemplateSettingsPage} name="templateSettings" />
        <Route path="/settings/consent" page={ConsentSettingsPage} name="consentSettings" />
        <Route path="/settings/social" page={SocialSettingsPage} name="socialSettings" />
        <Route path="/settings/posting" page={PostingSettingsPage} name="postingSettings" />
        <Route path="/settings/crm" page={CrmSettingsPage} name="crmSettings" />
      </Set>
      <Set wrap={SystemLayout}>
        <Route path="/system" page={SetupPage} name="setup" />
        <Route path="/system/alerts" page={AlertsPage} name="alerts" />
        <Route path="/system/activity" page={ActivityPage} name="activity" />
      </Set>
      <Set wrap={SandboxLayout}>
        <Route path="/sandbox" page={SandboxPhonesPage} name="sandboxPhones" />
        <Route path="/sandbox/calendar" page={SandboxCalendarPage} name="sandboxCalendar" />
        <Route path="/sandbox/mail" page={SandboxMailPage} name="sandboxMail" />
        <Route path="/sandbox/posts" page={SandboxPostsPage} name="sandboxPosts" />
        <Route path="/sandbox/meetings" page={SandboxMeetingsPage} name="sandboxMeetings" />
      </Set>
    </PrivateSet>
    <Route notfound page={NotFoundPage} />
  </Router>
)

export default Routes
