/** No secret: a sandbox's login page offers it to everyone. */
export const SANDBOX_LOGIN = { email: 'admin@example.com', password: 'porchlight-sandbox' }
