# What lets a page's shell blocks run unattended. NODE and CLI name the built command.
set -euo pipefail
api=http://127.0.0.1:8080/api/v1
server=

stop_server() {
  [ -z "$server" ] || { kill "$server" && wait "$server"; }
  server=
}
trap stop_server EXIT

# Asks the monitor until the answer passes a jq filter. Fails if the monitor ends.
await() {
  until command curl -s "$1" | jq -e "$2" 2>/dev/null | grep -q true; do
    kill -0 "$server"
    sleep 0.1
  done
}

tailwatch() {
  case "$1 ${2:-}" in
    serve* | replay* | demo*)
      # A reader leaves it running in one terminal, until the next one.
      stop_server
      # Other tests play whole crises with every measure.
      [[ $1 != replay || $* = *--measures* ]] || set -- "$@" --paused --measures price
      "$NODE" "$CLI" "$@" &
      server=$!
      await "${api%/api/v1}/readyz" .ready
      [ "$1" != demo ] || await "$api/alerts" '.alerts | length > 0'
      [ "$1" != replay ] || await "$api/replay" '.state == "paused" or .state == "done"'
      ;;
    alerts*)
      "$NODE" "$CLI" "$@" >followed.txt 2>&1 &
      until [ -s followed.txt ]; do sleep 0.1; done
      kill $!
      ;;
    # Whole histories take minutes, so these are cut to a month.
    'validate demo') "$NODE" "$CLI" "$@" --from 2025-01-01 --to 2025-02-15 ;;
    validate*) "$NODE" "$CLI" "$@" --from 2004-01-01 --to 2004-01-31 --dip-days 1 ;;
    'rules backtest') "$NODE" "$CLI" "$@" --from 2004-01-01 --to 2004-01-31 ;;
    # No vendor is contacted.
    init*) "$NODE" "$CLI" "$@" --url "$YAHOO_URL" --url "sec=$SEC_URL" ;;
    feed*) "$NODE" "$CLI" "$@" ${FEED_FLAGS:-} >/dev/null ;;
    *) "$NODE" "$CLI" "$@" ;;
  esac
}

curl() { command curl --fail-with-body --silent --show-error "$@"; }
my-vendor-client() { echo '{"instrument":"A","time":"2024-03-04T15:00:00Z","price":10}'; }

# .ci/run and the install test run the npm commands, and the Compose test stands in for Docker.
npm() { :; }
docker() { :; }
