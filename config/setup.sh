# shellcheck shell=bash
# What ./verify and ./bench need of a machine. Anything that is missing and cannot be installed is a failure.

export LC_ALL=C.UTF-8

set_up_machine() {
  local missing=() pair
  if command -v apt-get >/dev/null; then
    command -v google-chrome >/dev/null || command -v chromium >/dev/null || missing+=(chromium)
    for pair in ffmpeg:ffmpeg Xvfb:xvfb xauth:xauth xdotool:xdotool openbox:openbox shellcheck:shellcheck \
      npm:npm python3:python3 make:make git:git; do
      command -v "${pair%:*}" >/dev/null || missing+=("${pair#*:}")
    done
    for pair in fonts-liberation fonts-dejavu-core fonts-noto-color-emoji libxtst6; do
      dpkg -s "$pair" >/dev/null 2>&1 || missing+=("$pair")
    done
    [[ $(/sbin/ldconfig -p) == *libgtk-3.so* ]] || missing+=(libgtk-3-0)
    ((${#missing[@]} == 0)) || install_packages "${missing[@]}"
  fi
  for pair in mvn npm ffmpeg shellcheck python3; do
    command -v "$pair" >/dev/null || {
      echo "The tests need $pair. Install it, and run this again." >&2
      exit 2
    }
  done
  if [[ ! config/node_modules/.package-lock.json -nt config/package.json ]]; then
    npm --prefix config install --no-audit --no-fund --no-save >&2
  fi
}

install_packages() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq) packages=("$@")
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  echo "Installing with apt: $*" >&2
  "${apt[@]}" update >&2
  if [[ $1 == chromium ]] && apt-cache show chromium-headless-shell >/dev/null 2>&1; then
    packages+=(chromium-headless-shell)
  fi
  "${apt[@]}" install -y --no-install-recommends "${packages[@]}" >/dev/null
}

# Runs a command on a virtual display, if there is no other.
with_display() {
  if [[ $OSTYPE == linux* && -z ${DISPLAY:-} ]]; then
    xvfb-run -a -s "-screen 0 1600x1000x24" "$@"
  else
    "$@"
  fi
}
