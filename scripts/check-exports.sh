#!/bin/sh
# Measures a small project with the built package, and gives its exports to readers that npm cannot install:
# genhtml (Debian's lcov) and xmllint (libxml2-utils).
set -eu

checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset OUTEDGE OUTEDGE_FILE

outedge() { node "$checkout/dist/cli.cjs" "$@"; }

expect() {
  [ "$2" = "$3" ] && return
  echo "check-exports: $1 gave '$2', not '$3'" >&2
  exit 1
}

cp -R "$checkout/test/fixtures/every-form/." .
echo 'export const odd = { "a,<b>"() {} };' > 'src/"odd" & <name>.js'
outedge run --reporter lcov --reporter cobertura --reporter json-summary -- node src/main.js > /dev/null

figure() {
  node -p "const { covered, total } = require('./coverage/coverage-summary.json').total.$1; covered + ' of ' + total"
}

genhtml --branch-coverage --output-directory pages coverage/lcov.info > genhtml.out 2> genhtml.err || true
expect "genhtml's standard error" "$(cat genhtml.err)" ""
shown() { sed -n "s/^ *$1\.*: .*(\([0-9]* of [0-9]*\) .*/\1/p" genhtml.out; }
for metric in lines functions; do
  expect "genhtml, for $metric," "$(shown $metric)" "$(figure $metric)"
done
# A line that took no branch gets one more, so only the misses agree.
misses() { echo $(($3 - $1)); }
expect "genhtml, for missed branches," "$(misses $(shown branches))" "$(misses $(figure branches))"

xml=coverage/cobertura-coverage.xml
xmllint --noout --nonet "$xml"
count() { xmllint --nonet --xpath "count($1)" "$xml"; }
expect "xmllint, for lines," "$(count '//class/lines/line[@hits>0]') of $(count //class/lines/line)" "$(figure lines)"
expect "xmllint, for methods," "$(count '//method[@line-rate=1]') of $(count //method)" "$(figure functions)"

# What coverage-04.dtd requires of each element.
rated='@line-rate and @branch-rate and @complexity'
totals='@lines-covered and @lines-valid and @branches-covered and @branches-valid'
for incomplete in \
  "/coverage[not($rated and $totals and @version and @timestamp and packages)]" \
  "//package[not($rated and @name and classes)]" \
  "//class[not($rated and @name and @filename and methods/following-sibling::lines)]" \
  "//method[not($rated and @name and @signature and lines)]" \
  "//line[not(@number and @hits)]"; do
  expect "xmllint, for $incomplete," "$(count "$incomplete")" 0
done

echo "genhtml and xmllint read the exports."
