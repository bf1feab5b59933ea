# Rehearse serves the folder "app" on this computer while it runs, and the guides open their pages there.
# For your own app, replace "server" with its address:  origin: http://localhost:8080
server:
  folder: app
exclude: [app/**]
browser:
  viewport: {width: 1024, height: 640}
