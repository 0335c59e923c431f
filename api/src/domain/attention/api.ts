export { resolveAttention, whereOpenAttentionItem } from './attentionItems'
