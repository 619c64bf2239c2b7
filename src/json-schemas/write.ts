// A step of the build. The package ships the two files, and none of this folder.

import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { CONFIG_SCHEMA } from './config'
import { FRAGMENT_SCHEMA } from './fragment'

for (const [name, schema] of Object.entries({ config: CONFIG_SCHEMA, fragment: FRAGMENT_SCHEMA }))
  writeFileSync(join(__dirname, `../${name}.schema.json`), `${JSON.stringify(schema, null, 2)}\n`)
