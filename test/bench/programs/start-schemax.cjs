const { Schemax } = require('schemax')

console.log(new Schemax(...require('./small-schema.cjs')).toString())
