// The build runs this script to write config.schema.json and fragment.schema.json to dist. The
// package ships those two files, but not the code in this folder.

import { writeFileSync } from 'node:fs'
import { CONFIG_SCHEMA } from './config'
import { FRAGMENT_SCHEMA } from './fragment'

for (const [name, schema] of Object.entries({ config: CONFIG_SCHEMA, fragment: FRAGMENT_SCHEMA }))
  writeFileSync(`dist/${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`)
