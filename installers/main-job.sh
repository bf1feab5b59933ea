#!/usr/bin/env bash
# Rehearse's main job in the working folder, on the display: record a guide with real keys, replay it, change the app,
# see the picture go stale, approve it, and export. Takes the command and, if there is a studio, what opens that.
set -euo pipefail
rehearse=$1

await() {
  for _ in $(seq 600); do
    "$@" >/dev/null 2>&1 && return
    sleep 0.2
  done
  echo "Gave up waiting for: $*" >&2
  exit 1
}

end_jobs() {
  local job
  for job in $(jobs -p); do kill "$job" 2>/dev/null || true; done
}
trap end_jobs EXIT
openbox >/dev/null 2>&1 &

if ! "$rehearse" doctor | tee doctor.txt; then
  grep -q sandbox doctor.txt
  export REHEARSE_SANDBOX=false
  "$rehearse" doctor
fi

if [[ -n ${2:-} ]]; then
  "$2" &
  studio=$!
  await xdotool search --onlyvisible --name Rehearse
  kill "$studio"
  wait "$studio" || true
fi
"$rehearse" demo --headless --into sample

mkdir -p "my café/app"
cd "my café"
echo "server: {folder: app}" >rehearse.yaml
cat >app/index.html <<'PAGE'
<!doctype html><title>Loading</title><h1>Greeter</h1>
<form onsubmit="said.innerText = 'Hello, ' + who.value; return false"><label>Name <input id="who" autofocus></label></form>
<p id="said"></p><script>onload = () => (document.title = "Greeter")</script>
PAGE
"$rehearse" record / --output guide.md &
recorder=$!
await grep goTo guide.md
await xdotool search --onlyvisible --name Greeter windowactivate --sync
xdotool search --onlyvisible --name Greeter mousemove --window %1 600 500 click 1 key Tab
xdotool type Ada
xdotool key Return
await grep "press: Enter" guide.md
kill "$recorder"
wait "$recorder"
grep "value: Ada" guide.md
printf '\n![The greeting](greeting.png)\n<!-- step screenshot: greeting.png -->\n' >>guide.md
"$rehearse" run

sed -i 's/Hello/Welcome/' app/index.html
code=0
"$rehearse" run --frozen || code=$?
((code == 1))
"$rehearse" approve
"$rehearse" run --frozen
"$rehearse" check

printf '<!-- step goTo: / -->\n<!-- step record: film.%s -->\n<!-- step fill: {label: Name, value: Ada} -->\n<!-- step stopRecord: true -->\n' gif mp4 >film.md
REHEARSE_FFMPEG=none "$rehearse" run film.md
"$rehearse" export guide.md --out ../guide.pdf
"$rehearse" export guide.md --out ../suite --ci github
sh ../suite/runner/rehearse run ../suite --frozen --out ../results
