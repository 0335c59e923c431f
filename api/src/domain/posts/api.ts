export { postListing, type PostReport, previewListingPosts } from './batch/postListing'
export { selectListingsToPost } from './batch/selectListingsToPost'
export { loadPostImage, buildLogoPath, MAX_LOGO_BYTES, storeLogo } from './images/postImages'
export {
  approveDraftPosts,
  approvePost,
  editPost,
  restorePost,
  retractPost,
  skipPost,
} from './postActions'
export { loadPost } from './postState'
export { loadPostViews, type PostView } from './postViews'
export { changePostingSettings } from './schedule/changePostingSettings'
export { loadPostingSettings } from './schedule/postingSettings'
export {
  chooseSocialDestination,
  finishSocialOAuth,
  startSocialOAuth,
} from './socialAccounts/connectAccount'
export { removeSocialConnection, setIsBrokerageAccount } from './socialAccounts/updateAccount'
export { findFairHousingPhrases } from './text/fairHousing'
export { findPostTextProblem } from './text/findPostTextProblem'
export { SAMPLE_POST_VALUES } from './text/placeholderValues'
export {
  loadPostTemplates,
  type PostTemplateKey,
  type PostTemplates,
  previewPostTemplate,
  savePostTemplates,
} from './text/postTemplates'
