import { escapeUTF8 } from 'entities'

const STYLE = `
  body { margin: 0; min-height: 100vh; display: grid; place-items: center; background: #f1f3f4; color: #202124; font: 16px/1.5 system-ui, sans-serif }
  main { box-sizing: border-box; width: min(26rem, 100vw - 2rem); padding: 2rem; border: 1px solid #dadce0; border-radius: 12px; background: #fff }
  h1 { margin: .25rem 0 1rem; font-size: 1.35rem; line-height: 1.3 }
  small, p { color: #50545a }
  label { display: block; font-weight: 600 }
  input { box-sizing: border-box; width: 100%; margin: .25rem 0 1.5rem; padding: .6rem; border: 1px solid #80868b; border-radius: 6px; font: inherit }
  button { margin-right: .5rem; padding: .6rem 1.4rem; border: 1px solid #1a5fd0; border-radius: 6px; background: #fff; color: #1a5fd0; font: inherit; cursor: pointer }
  button[value=allow] { background: #1a5fd0; color: #fff }`

/** Renders a form that posts to its own URL, which keeps the request's query. */
export const renderConsentPage = (service: string, account: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Simulated ${service} sign-in</title>
<style>${STYLE}</style>
<main>
  <small>Simulated ${service} sign-in</small>
  <h1>Porchlight wants to see and edit your calendar</h1>
  <p>Nothing here reaches ${service}. Any address will do; a new one gets an empty calendar.</p>
  <form method="post">
    <label for="account">Account</label>
    <input id="account" name="account" type="email" required value="${escapeUTF8(account)}">
    <button name="decision" value="allow">Allow</button>
    <button name="decision" value="deny" formnovalidate>Cancel</button>
  </form>
</main>
</html>`
