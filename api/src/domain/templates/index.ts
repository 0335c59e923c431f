// Defines, validates and renders the Liquid templates of texts and emails, and stores an admin's
// edits to them.
export { renderLiquid } from './liquid'
export { previewTemplate, validateTemplate } from './previewTemplate'
export { defineTemplate, renderTemplate } from './templates'
export { validateLiquid } from './validateLiquid'
