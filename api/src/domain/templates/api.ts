export { deleteTemplateEdit, saveTemplateEdit } from './editTemplate'
export { renderLiquid } from './liquid'
export { previewTemplate } from './previewTemplate'
export { listTemplates, type Template } from './templates'
