server: {folder: app}
browser: {viewport: 480x300}
timeout: 4000
retries: 0
env: {TITLE: Tides}
secrets: [PASSWORD]
recorder:
  images: images
