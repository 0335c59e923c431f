import { loadSharp } from 'src/lib/images'

import { drawHouse } from '../drawHouse'
import { defineSimulator } from '../simulator/defineSimulator'

/** These crops show the porch and the roof. */
const CLOSE_UPS = [
  { left: 380, top: 440, width: 690, height: 460 },
  { left: 40, top: 110, width: 900, height: 600 },
]

export async function drawHouseView(house: number, view: number): Promise<Buffer> {
  const whole = await drawHouse(house)
  const closeUp = CLOSE_UPS[view - 1]
  if (!closeUp) return whole
  const sharp = await loadSharp()
  return sharp(whole).extract(closeUp).jpeg({ quality: 88 }).toBuffer()
}

/** Simulates the host of an MLS's photos. */
export const photoHostSimulator = defineSimulator({
  name: 'listing-photos',
  initialState: () => ({}),
  routes(app) {
    app.get<{ Params: { house: string; view: string } }>(
      '/houses/:house(^\\d{1,9})/:view(^\\d).jpg',
      async ({ params }, reply) =>
        reply.type('image/jpeg').send(await drawHouseView(+params.house, +params.view))
    )
  },
  settings: ({ url }) => ({ SANDBOX_PHOTOS_URL: url }),
  errorBody: (status) => ({ status }),
})
