// Drafts a social media post for each listing change, and publishes it to Facebook, Instagram, X or
// LinkedIn once it is approved.
export {
  formatSocialAccount,
  SOCIAL_ACCOUNTS_LINK,
  withSocialAccess,
} from './socialAccounts/accessTokens'
