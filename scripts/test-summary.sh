# shellcheck shell=sh
# Sourced by the test command. Surefire keeps each test class's counts and output in files.

# Reads Maven's output, and names each module as it is begun.
print_progress() {
  while IFS= read -r line; do
    case $line in
      *'-< pegminer:pegminer-parent >-'*) ;;
      *'-< pegminer:'*)
        line=${line#*pegminer:}
        echo "building ${line%% *}"
        ;;
    esac
  done
}

# A line for each module that ran tests, and one for each class that skipped any.
print_counts() {
  for reports in */target/surefire-reports extras/*/target/surefire-reports; do
    [ -d "$reports" ] || continue
    find "$reports" -name '*.txt' ! -name '*-output.txt' -exec cat {} + |
      awk -v module="${reports%%/*}" '
        /^Tests run:/ {
          run += $3; failed += $5 + $7; skipped += $9
          if ($9 + 0 > 0) notes = notes sprintf("  skipped %d in %s\n", $9, $NF)
        }
        END {
          if (run) printf "%-9s%4d passed, %d failed, %d skipped\n%s", module, run - failed - skipped, failed, skipped, notes
        }'
  done
}

# The end of what each failed class logged, and then what Maven says in the file $1.
print_failures() {
  for report in */target/surefire-reports/*.txt extras/*/target/surefire-reports/*.txt; do
    output=${report%.txt}-output.txt
    if [ -s "$output" ] && grep -q '<<< \(FAILURE\|ERROR\)' "$report"; then
      echo "--- the last 100 lines of $output"
      tail -n 100 "$output"
    fi
  done
  echo "--- Maven's errors"
  # Errors and the compiler's warnings, each with the lines that continue it, up to Maven's advice.
  awk '/^\[ERROR\] -> \[Help/ { exit }
    /^\[[A-Z]+\]/ { shown = /^\[ERROR\]/ || /^\[WARNING\] .*\.java/ }
    shown' "$1"
}
