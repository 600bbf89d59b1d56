#!/bin/bash
# build.sh [DIR]: typesets both papers, with figures made anew, into DIR or else docs/.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
output=${1:-$root/docs}
dominomax=${DOMINOMAX_BUILD:-$root/build}/dominomax
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for view in dominoes bricks; do
  "$dominomax" draw "$root/results/complete/diamond-23" --view "$view" --no-legend \
    -o "$work/drawn-$view.pdf" >/dev/null
done
python3 -B "$root/theorems/paper/figures.py" "$work"
python3 -B "$root/theorems/paper/formula_table.py" >"$work/drawn-formulas.tex"
cp -r "$root"/results/formulas/formula-triangle-I1-cover-side-* "$work"
"$dominomax" formula --oeis A251419 --dir "$work" -o "$work/drawn-pump.pdf" >/dev/null

for paper in diamond formulas; do
  # The second pass fills in the references.
  for _ in 1 2; do
    (cd "$work" && TEXINPUTS=$root/theorems/paper: pdflatex -interaction=nonstopmode -halt-on-error $paper.tex) \
      >"$work/output" || { tail -n 20 "$work/output" >&2 && exit 1; }
  done
  if grep -aE -A2 'Overfull|undefined' "$work/output" >&2; then
    echo 'paper: something sticks out of its page, or a reference is missing.' >&2
    exit 1
  fi
  cp "$work/$paper.pdf" "$output"
  echo "$output/$paper.pdf"
done
