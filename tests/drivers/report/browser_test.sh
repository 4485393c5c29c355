#!/usr/bin/env bash
# Writes a report for each problem, for assess, schemes and studies, and lets browser_test.html use them in headless Chromium.
set -euo pipefail
survopt=$(realpath "$1")
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$here/../../support/skip.sh"
browser=$(command -v chromium || command -v chromium-browser) || skip "chromium is not installed"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$here"/browser_test.{html,js} "$here"/*.yaml .

report() {
  "$survopt" solve "${@:2}" --threads 1 --json "$1.json" >/dev/null || (($? == 3))
  "$survopt" report "$1.json" -o "$1.html"
}
report_of() {
  "$survopt" "${@:2}" --json "$1.json" >/dev/null
  "$survopt" report "$1.json" -o "$1.html"
}
report spare spare names.yaml --failures links,nodes,srlgs
report layout layout names.yaml
report design design names.yaml --lightpath-capacity 10 --method heuristic
report topology design names.yaml --lightpath-capacity 10 --method topology
report diversity diversity island.yaml
report delay delay island.yaml --max-delay 100
report coding coding names.yaml
echo "{demands: [{from: a, to: d}], links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {from: c, to: d}]}" >spur.yaml
report capacity capacity spur.yaml --module-size 10
report unprotected capacity spur.yaml --protection none --routing split
for problem in spare diversity coding; do report "dropped-$problem" "$problem" labels.yaml; done
report dropped-delay delay labels.yaml --max-delay 100
report_of standing assess standing.yaml --failures links,link-pairs
report_of played assess names.yaml --plan spare.json --unavailability 0.001
report_of played-design assess names.yaml --plan design.json
report_of schemes schemes labels.yaml --threads 1
report_of schemes-names schemes names.yaml --threads 1
report reroute capacity names.yaml --protection reroute --failures links,nodes
echo "{links: [{from: a, to: b}], logical_links: [{from: a, to: b}]}" >bridge.yaml
report infeasible layout bridge.yaml
echo "{demands: [{from: a, to: c}], links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}" >large.yaml
for ((node = 0; node < 1000; ++node)); do echo ", {from: $node, to: $((node + 1))}, {from: $node, to: $((node + 30))}"; done >>large.yaml
echo "]}" >>large.yaml
report large spare large.yaml --method raft
echo "{links: [{from: n0, to: n99, installed: 1000}" >grid.yaml
for ((node = 0; node < 99; ++node)); do
  echo ", {from: n$node, to: n$((node + 1)), installed: 1000}, {from: n$node, to: n$(((node + 10) % 100)), installed: 1000}"
done >>grid.yaml
echo "]}" >>grid.yaml
report_of grid assess grid.yaml --demands all-pairs
echo "{links: [{id: thin, from: a, to: b, capacity: 3}, {from: a, to: b}], demands: [{from: a, to: b}" >crowded.yaml
for ((demand = 0; demand < 5000; ++demand)); do echo ", {from: a, to: b}"; done >>crowded.yaml
echo "]}" >>crowded.yaml
report crowded diversity crowded.yaml
# Without its view, spare stands for a problem that has none.
sed 's/PLAN_VIEWS.set("spare"/PLAN_VIEWS.set("other"/' spare.html >plain.html
sed -E 's/"backup": ?\[[^]]*\]/"backup": []/' spare.json >damaged.json
"$survopt" report damaged.json -o damaged.html

"$survopt" study study.yaml --out study >/dev/null
"$survopt" report study -o study.html
"$survopt" study blocking.yaml --out blocking >/dev/null
"$survopt" report blocking -o blocking.html
# A bound above every plan stands for a solver that is wrong.
sed -i -E 's/"bound": ?[0-9.]+/"bound": 1e6/' "$(grep -lE '"status": ?"bound"' study/runs/*.json | head -n 1)"
"$survopt" report study -o contradiction.html

# The sandbox cannot start as root or in most containers. The pages are our own files, and no name resolves.
# The page says when it is done. Chromium's virtual time would end early while a saved picture is being read.
setsid "$browser" --headless --no-sandbox --disable-gpu --disable-background-networking --disable-component-update \
  --host-resolver-rules='MAP * ~NOTFOUND' --allow-file-access-from-files --user-data-dir="$work/profile" \
  --enable-logging=stderr "file://$work/browser_test.html" >browser.log 2>&1 &
running=$!
trap 'kill -KILL -- "-$running" 2>/dev/null || true; rm -rf "$work" || true' EXIT
disown
while ! grep -qs '"verdict: finished' browser.log && kill -0 "$running" 2>/dev/null && ((SECONDS < 500)); do
  sleep 0.2
done
sed -nE 's/.*"verdict: (.*)", source: .*/\1/p' browser.log
grep -q '"verdict: finished' browser.log || cat browser.log
grep -q '"verdict: finished, all passed' browser.log
