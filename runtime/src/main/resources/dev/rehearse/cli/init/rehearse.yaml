# The address of your app. Steps such as "goTo: /orders" resolve against it.
@origin@

# A warning about the app or a sentence fails the run.
strict: true

# Rehearse can start the app for a run, from a folder or with a command:
# server: {command: npm start}

# Variables whose values never appear in any output. Keep the values in .env, which git ignores.
# secrets: [PASSWORD]

# Files that are no guides:
# exclude: [build/**]

browser:
  viewport: 1280x720
