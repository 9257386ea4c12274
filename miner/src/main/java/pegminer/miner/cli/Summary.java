package pegminer.miner.cli;

import java.io.PrintWriter;
import pegminer.miner.text.SafeText;

/** The labelled lines that a long-running command starts with. */
record Summary(PrintWriter out) {
  void line(String label, String text) {
    out.printf("%-9s%s%n", label, SafeText.of(text));
  }
}
