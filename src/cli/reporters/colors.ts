/** The ANSI codes for each kind of text. */
const ANSI_CODES = {
  error: '1;31',
  warning: '1;33',
  safe: '32',
  location: '1',
  dim: '2',
  hint: '36',
}

export type Color = keyof typeof ANSI_CODES

export type Colorize = (text: string, color: Color | undefined) => string

/** The returned function leaves text unchanged if the stream should not get color. */
export function createColorizer(stream: NodeJS.WriteStream): Colorize {
  const isEnabled = shouldUseColor(stream)
  return (text, color) => (color && isEnabled ? `\x1b[${ANSI_CODES[color]}m${text}\x1b[0m` : text)
}

function shouldUseColor({ isTTY }: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  if (NO_COLOR) return false
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false'
  return isTTY && TERM !== 'dumb'
}
