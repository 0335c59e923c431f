// Helps to sell a listed home: open houses, visitor feedback, the seller's report, results of
// posts, and what to do after a price cut or a sale.
export { countPostVisit } from './countPostVisit'
export { findShowingToRate, setFeedbackShared, submitFeedback } from './feedback'
export { loadFunnels } from './funnels'
export { openHouseSignInUrl, buildSellerReportUrl } from './links'
export {
  addOwnOpenHouse,
  deleteOwnOpenHouse,
  findOpenHouse,
  isSignInOpen,
  type OpenHouseWithProperty,
  signInVisitor,
} from './openHouses'
export {
  deleteSellerReportLink,
  loadSellerReport,
  saveSellerReportLink,
  type SellerReportData,
} from './report'
