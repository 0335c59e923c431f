import { checkPage, expect, test } from './support/fixtures'

test('an admin edits a template with a live preview, then resets it', async ({
  adminPage: page,
}) => {
  await page.goto('/settings/templates')
  const edit = page.getByRole('button', { name: /^Edit: / }).first()
  await expect(edit).toBeVisible()
  await checkPage(page, 'templates')
  await edit.click()

  const template = page.getByRole('textbox', { name: 'Template' })
  await template.fill('Hi {{ nobody }}')
  await page.getByRole('button', { name: 'Save template' }).click()
  await expect(
    page.getByRole('alert').filter({ hasText: 'There is no placeholder {{ nobody }}' })
  ).toBeVisible()

  await template.fill('It’s reworded: ')
  await page
    .getByRole('group', { name: 'Insert a placeholder' })
    .getByRole('button')
    .first()
    .click()
  await expect(template).toHaveValue(/^It’s reworded: \{\{ \w+ \}\}$/)
  await expect(page.getByRole('status', { name: 'Preview' })).toContainText(/reworded: \S.*UCS-2/s)
  await checkPage(page, 'template-edit')
  await page.getByRole('button', { name: 'Save template' }).click()
  await expect(page.getByText('Edited', { exact: true })).toBeVisible()

  await edit.click()
  await page.getByRole('button', { name: 'Reset to built-in' }).click()
  await expect(page.getByText('It’s reworded')).toHaveCount(0)
})
