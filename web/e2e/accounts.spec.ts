import { randomUUID } from 'node:crypto'

import { checkPage, expect, test } from './support/fixtures'

const PASSWORD = 'three plain words'
const newEmail = () => `dana-${randomUUID().slice(0, 6)}@example.com`

async function addAgent(graphql) {
  const email = newEmail()
  const { inviteAgent } = await graphql(`mutation { inviteAgent(email: "${email}") { url } }`)
  await graphql(
    'mutation($token: String!, $input: JoinInput!) { acceptInvitation(token: $token, input: $input) }',
    {
      token: inviteAgent.url.split('/').pop(),
      input: { name: 'Dana Sample', password: PASSWORD, timeZone: 'America/Denver' },
    }
  )
  return email
}

const expectLoggedIn = (page) => expect(page.getByRole('navigation').first()).toBeVisible()

test('a visitor who logs in returns to the page they asked for', async ({
  page,
  sandbox,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 401/)
  await page.goto('/settings/api-keys')
  await expect(page.getByText(sandbox.password)).toBeVisible()
  await checkPage(page, 'login')

  await page.getByLabel('Email').fill(sandbox.email)
  await page.getByLabel('Password').fill('not the password')
  await page.keyboard.press('Enter')
  await expect(page.getByText('do not match an account')).toBeVisible()

  await page.getByLabel('Password').fill(sandbox.password)
  await page.keyboard.press('Enter')
  await expect(page.getByRole('heading', { name: 'API keys' })).toBeVisible()
})

test('the sandbox login takes one click and never redirects to another site', async ({
  page,
  sandbox,
}) => {
  await page.goto('/login?redirectTo=https://elsewhere.example/')
  await page.getByRole('button', { name: 'Enter as the sandbox admin' }).click()
  await expect(page).toHaveURL(`${sandbox.url}/`)
  await expectLoggedIn(page)
})

test('an admin invites an agent, who joins and is later deactivated', async ({
  adminPage,
  page,
}) => {
  const email = newEmail()
  await adminPage.goto('/settings/team')
  await adminPage.getByRole('button', { name: 'Invite someone' }).click()
  await adminPage.getByLabel('Their email').fill(email)
  await adminPage.getByRole('button', { name: 'Create invitation link' }).click()
  const link = await adminPage.getByLabel('Invitation link').inputValue()
  await checkPage(adminPage, 'invitation-link')
  await adminPage.getByRole('button', { name: 'Done' }).click()
  await expect(adminPage.getByText(email)).toBeVisible()
  await checkPage(adminPage, 'team')

  await page.goto(link)
  await page.getByLabel('Your name').fill('Dana Sample')
  await page.getByLabel('Password').fill('short')
  await page.getByRole('button', { name: 'Create my account' }).click()
  await expect(page.getByText('Use at least 10 characters.')).toBeVisible()
  await checkPage(page, 'join')
  await page.getByLabel('Password').fill(PASSWORD)
  await page.getByRole('button', { name: 'Create my account' }).click()
  await expectLoggedIn(page)
  await expect(page.getByRole('link', { name: /^(Add|Connect) your/ })).toHaveText([
    /mobile number/,
    /calendar/,
    /first property/,
  ])
  await expect(page.getByRole('link', { name: 'Settings' })).toBeInViewport({ ratio: 1 })
  await checkPage(page, 'first-steps')
  await page.goto(link)
  await expect(page.getByText('This link no longer works')).toBeVisible()

  await adminPage.reload()
  const row = adminPage.getByRole('listitem').filter({ hasText: email })
  await row.getByRole('button', { name: 'Change access' }).click()
  await adminPage.getByLabel('Can log in').click()
  await checkPage(adminPage, 'access')
  await adminPage.getByRole('button', { name: 'Save access' }).click()
  await expect(row.getByText('Deactivated')).toBeVisible()
  await page.goto('/')
  await expect(page.getByRole('heading', { name: 'Log in' })).toBeVisible()
})

test('changing a role does not undo a deactivation made while the dialog was open', async ({
  adminPage: page,
  graphql,
}) => {
  const email = await addAgent(graphql)
  await page.goto('/settings/team')
  const row = page.getByRole('listitem').filter({ hasText: email })
  await row.getByRole('button', { name: 'Change access' }).click()
  const { agents } = await graphql('{ agents { id email } }')
  const { id } = agents.find((agent) => agent.email === email)
  await graphql(`mutation { changeAgentAccess(id: "${id}", active: false) { id } }`)

  await page.getByRole('dialog').getByLabel('Role').selectOption('admin')
  await page.getByRole('button', { name: 'Save access' }).click()
  await expect(row.getByText('Deactivated')).toBeVisible()
})

test('an agent edits their profile and changes their password', async ({ graphql, pageOf }) => {
  const email = await addAgent(graphql)
  const page = await pageOf(email, PASSWORD)
  await page.goto('/settings')
  await page.getByLabel('Mobile phone').fill('512.555.0142')
  await checkPage(page, 'profile')
  await page.getByRole('button', { name: 'Save profile' }).click()
  await expect(page.getByText('Profile saved')).toBeVisible()

  await page.getByRole('button', { name: 'Change email' }).click()
  await page.getByLabel('New email').fill(`new-${email}`)
  await page.getByRole('dialog').getByLabel('Current password').fill(PASSWORD)
  await checkPage(page, 'profile-email')
  await page.getByRole('button', { name: 'Save email' }).click()
  await expect(page.getByText(`You log in as new-${email}`)).toBeVisible()

  await page.getByLabel('Current password').fill(PASSWORD)
  await page.getByLabel('New password').fill('four other plain words')
  await page.getByRole('button', { name: 'Change password' }).click()
  await expect(page.getByText('Password changed')).toBeVisible()

  const again = await pageOf(`new-${email}`, 'four other plain words')
  await again.goto('/settings')
  await expect(again.getByLabel('Mobile phone')).toHaveValue('(512) 555-0142')
})

test('a forgotten password is reset with an emailed link', async ({ graphql, page }) => {
  const email = await addAgent(graphql)
  await page.goto('/forgot-password')
  await page.getByLabel('Email').fill(email)
  await checkPage(page, 'forgot-password')
  await page.getByRole('button', { name: 'Email me a link' }).click()
  await expect(page.getByText('Check your email')).toBeVisible()

  const received = async () => {
    const { sandboxMailbox } = await graphql('{ sandboxMailbox { mail { to text } } }')
    return sandboxMailbox.mail.find(({ to }) => to.includes(email))?.text
  }
  await expect.poll(received).toBeDefined()
  await page.goto(/http\S+/.exec(await received())[0])
  await page.getByLabel('New password').fill('four other plain words')
  await checkPage(page, 'reset-password')
  await page.getByRole('button', { name: 'Save and log in' }).click()
  await expectLoggedIn(page)
})

test('an API key works until it is revoked', async ({ adminPage, request }) => {
  await adminPage.goto('/settings/api-keys')
  await adminPage.getByLabel('What will use the key?').fill('Office website')
  await adminPage.getByRole('button', { name: 'Create key' }).click()
  const key = await adminPage.getByLabel('API key', { exact: true }).inputValue()
  await adminPage.getByRole('button', { name: 'Done' }).click()
  const callApi = async () => {
    const options = {
      headers: { authorization: `Bearer ${key}` },
      data: { query: '{ me { role } }' },
    }
    return (await request.post('/.redwood/functions/graphql', options)).json()
  }
  expect(await callApi()).toMatchObject({ data: { me: { role: 'admin' } } })

  const row = adminPage.getByRole('listitem').filter({ hasText: key.slice(-4) })
  await expect(row).toBeVisible()
  await checkPage(adminPage, 'api-keys')
  await row.getByRole('button', { name: 'Revoke' }).click()
  await adminPage.getByRole('button', { name: 'Revoke key' }).click()
  await expect(row).toBeHidden()
  expect(await callApi()).toMatchObject({ errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] })
})
