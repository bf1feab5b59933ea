tests:
  - testId: saved-login
    steps:
      - loadState: login.json
      - record: {path: videos/lend.gif, width: 240, fps: 5, checkpoints: true}
      - goTo: /lend.html
      - stopRecord: true
      - find: {text: "/^Desk: librarian/"}
      - fill: {label: Title, value: $TITLE}
      - click: Lend
      - find: Lent Tides
      - custom: count-words
      - runBrowserScript: {script: document.title, path: title.txt}
