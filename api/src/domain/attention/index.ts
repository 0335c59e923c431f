// Keeps the list of things that need a person's decision. Any area can raise an item, clear it, and
// handle its actions.
export {
  type AttentionAction,
  type AttentionHandler,
  type AttentionLink,
  clearAttention,
  DISMISS_ACTION,
  raiseAttention,
} from './attentionItems'
