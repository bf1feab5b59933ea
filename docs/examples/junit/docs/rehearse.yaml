server: {folder: app}
