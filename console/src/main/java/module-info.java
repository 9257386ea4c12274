import org.jspecify.annotations.NullMarked;

/** What both launchers share. Not a library. */
@NullMarked
open module pegminer.console {
  requires transitive pegminer.factom;
  requires transitive pegminer.text;
  requires transitive info.picocli;
  requires transitive jdk.httpserver;
  requires okhttp3;
  requires org.slf4j;
  requires tools.jackson.dataformat.csv;

  exports pegminer.console to
      pegminer.app,
      pegminer.extras.tools;
  exports pegminer.console.http to
      pegminer.app,
      pegminer.extras.tools;
  exports pegminer.console.input to
      pegminer.app,
      pegminer.extras.tools;
  exports pegminer.console.output to
      pegminer.app,
      pegminer.extras.tools;
  exports pegminer.console.spending to
      pegminer.app,
      pegminer.extras.tools;
}
