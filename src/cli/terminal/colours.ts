const COLOURS = { error: '1;31', warning: '1;33', safe: '32', place: '1', gutter: '2', hint: '36' }

export type Colour = keyof typeof COLOURS

export type Paint = (text: string, colour: Colour | undefined) => string

/** Colours text for a stream, if that wants colour. */
export function painterFor(stream: NodeJS.WriteStream): Paint {
  const isColoured = wantsColour(stream)
  return (text, colour) => (colour && isColoured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text)
}

function wantsColour({ isTTY }: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  if (NO_COLOR) return false
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false'
  return isTTY && TERM !== 'dumb'
}
