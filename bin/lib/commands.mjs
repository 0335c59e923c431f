// Every command of `porchlight`, with its options. The parser, `--help` and the manual read this.

/**
 * @typedef {object} Option
 * @property {'string' | 'boolean'} type
 * @property {string} description
 * @property {string} [placeholder] Stands for the value in a usage line. One that starts with FILE
 *   marks a path, which is relative to the folder where the command was typed.
 * @property {boolean} [required]
 */

/** @typedef {{ summary: string, options: Record<string, Option> }} Command */

const REPORT = /** @type {const} */ ({
  json: { type: 'boolean', description: 'Prints the report as JSON.' },
  out: { type: 'string', placeholder: 'FILE', description: 'Writes the JSON report to this file.' },
})

const INPUT_FILE = /** @type {const} */ ({ type: 'string', placeholder: 'FILE', required: true })

/** Each of these is the file of that name in scripts/. */
export const SCRIPTS = /** @type {const} */ ({
  doctor: {
    summary: 'Checks the settings and every connected service.',
    options: {
      text: {
        type: 'string',
        placeholder: 'PHONE',
        description: 'Sends a test text to this number.',
      },
      alert: { type: 'boolean', description: 'Sends a test alert.' },
      ...REPORT,
    },
  },
  backup: {
    summary: 'Writes the whole database to one file. The server may keep running.',
    options: {
      out: {
        type: 'string',
        placeholder: 'FILE_OR_FOLDER',
        description: 'Says where to write the backup. The default is DATA_DIR/backups.',
      },
      json: REPORT.json,
    },
  },
  restore: {
    summary: 'Loads a backup into the database. The server must be stopped.',
    options: {
      file: { ...INPUT_FILE, description: 'Names the backup.' },
      replace: { type: 'boolean', description: 'Overwrites a database that has data.' },
      moving: {
        type: 'boolean',
        description: 'States that no server has run since the backup, so waiting work is sent.',
      },
      'without-key': {
        type: 'boolean',
        description: 'Restores what is not encrypted, if the ENCRYPTION_KEY is lost.',
      },
      ...REPORT,
    },
  },
  resetPassword: {
    summary: 'Prints a link that sets a new password, for an admin who is locked out.',
    options: {
      email: {
        type: 'string',
        placeholder: 'EMAIL',
        required: true,
        description: 'Names the account.',
      },
      ...REPORT,
    },
  },
  importListings: {
    summary: 'Imports a file of listings into a feed.',
    options: {
      file: { ...INPUT_FILE, description: 'Names the file to import.' },
      feed: {
        type: 'string',
        placeholder: 'NAME',
        description:
          "Names the feed, which is created if it is missing. The default is the file's name.",
      },
      'dry-run': { type: 'boolean', description: 'Only reads the file, and needs no database.' },
      'post-backlog': {
        type: 'boolean',
        description: "Also creates posts for the listings of a feed's first import.",
      },
      accept: { type: 'boolean', description: 'Accepts a file much smaller than the last one.' },
      ...REPORT,
    },
  },
  postListings: {
    summary: 'Approves the draft posts, and publishes those that are due.',
    options: {
      feed: { type: 'string', placeholder: 'NAME', description: 'Posts from this feed only.' },
      limit: {
        type: 'string',
        placeholder: 'N',
        description: 'Posts at most N listings, and includes those that were never posted.',
      },
      now: { type: 'boolean', description: 'Ignores the posting hours, spacing and daily limit.' },
      'dry-run': { type: 'boolean', description: 'Only shows what would be posted.' },
      ...REPORT,
    },
  },
  importContacts: {
    summary: "Imports a file of contacts into an agent's contacts.",
    options: {
      file: { ...INPUT_FILE, description: 'Names the file to import.' },
      agent: {
        type: 'string',
        placeholder: 'EMAIL',
        description: 'Names the agent. The default is the first admin.',
      },
      'dry-run': { type: 'boolean', description: 'Only reads the file, and needs no database.' },
      ...REPORT,
    },
  },
})

/** @type {Record<string, Command>} The ones that are not scripts are files in bin/. */
export const COMMANDS = {
  start: {
    summary: 'Installs, builds and migrates if needed, then serves. This is the default.',
    options: {},
  },
  prepare: { summary: 'Only installs and builds, so that the next start is quick.', options: {} },
  ...SCRIPTS,
}

/** @type {(name: string) => boolean} */
export const isScript = (name) => Object.hasOwn(SCRIPTS, name)
